package dev.graunt.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.BasicAuthenticator;
import com.sun.net.httpserver.HttpServer;
import dev.graunt.app.Run;
import dev.graunt.embedded.broker.EmbeddedBroker;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A broker whose only listener for clients needs SASL over TLS, and a registry that needs a password. */
class SecureClusterTest {
    private static final String KAFKA_PASSWORD = "kafka-hush";
    private static final String STORE_PASSWORD = "store-hush";
    private static final String REGISTRY_PASSWORD = "registry-hush";
    private static final String LOGIN =
            "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"graunt\" ";

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;
    private static HttpServer registry;
    private static List<String> address;

    @BeforeAll
    static void startCluster() throws Exception {
        Path keys = folder.resolve("broker.p12");
        Path certificate = folder.resolve("broker.pem");
        keytool(
                keys,
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=localhost",
                "-ext",
                "SAN=ip:127.0.0.1",
                "-validity",
                "2");
        keytool(keys, "-exportcert", "-rfc", "-file", certificate.toString());
        broker = EmbeddedBroker.start(
                folder.resolve("kafka"),
                FreePorts.next(),
                Map.of(
                        "listener.security.protocol.map", "CLIENTS:SASL_SSL,CONTROLLER:PLAINTEXT",
                        "sasl.enabled.mechanisms", "PLAIN",
                        "sasl.mechanism.inter.broker.protocol", "PLAIN",
                        "listener.name.clients.plain.sasl.jaas.config",
                                LOGIN + "password=\"" + KAFKA_PASSWORD + "\" user_graunt=\"" + KAFKA_PASSWORD + "\";",
                        "ssl.keystore.type", "PKCS12",
                        "ssl.keystore.location", keys.toString(),
                        "ssl.keystore.password", STORE_PASSWORD,
                        "ssl.truststore.type", "PEM",
                        "ssl.truststore.location", certificate.toString()));
        registry = guarded();
        Path client = Files.write(
                folder.resolve("client.properties"),
                List.of(
                        "security.protocol=SASL_SSL",
                        "sasl.mechanism=PLAIN",
                        "sasl.jaas.config=" + LOGIN + "password=\"" + KAFKA_PASSWORD + "\";",
                        "ssl.truststore.type=PEM",
                        "ssl.truststore.location=" + certificate.toString().replace('\\', '/')));
        address = List.of(
                "--bootstrap-servers=" + broker.bootstrapServers(),
                "--schema-registry=http://localhost:" + registry.getAddress().getPort(),
                "--kafka-config=" + client,
                "--topic-prefix=secure.");
    }

    @AfterAll
    static void stopCluster() {
        registry.stop(0);
        broker.close();
    }

    @Test
    void aScaleIsPublishedAndNoSecretIsShown() throws IOException {
        Path data = folder.resolve("data");
        List<String> signedIn = new ArrayList<>(address);
        signedIn.add("--registry-credentials-file="
                + Files.writeString(folder.resolve("credentials"), "graunt:" + REGISTRY_PASSWORD + "\n"));
        StringBuilder shown = new StringBuilder();
        try (RunningService service = RunningService.on(signedIn, "--partitions=1", "--data", data)) {
            Run publish = service.publishLightly("secure");

            assertThat(publish.out()).as(publish.err()).contains("published");
            ServiceHandle.eventually()
                    .until(() -> service.get("/api/series/secure.male/scale").statusCode() == 200);
            for (String path : List.of("/health", "/metrics", "/api/series", "/api/alerts")) {
                shown.append(service.get(path).body());
            }
            shown.append(RunningService.notices()).append(publish);
        }
        assertThat(data.resolve("kafka")).doesNotExist();
        assertThat(shown + Files.readString(data.resolve("logs/graunt.log")))
                .contains("Ready at")
                .doesNotContain("hush");
    }

    @Test
    void aWrongOrMistypedPasswordGetsOneSentenceWithoutIt() {
        assertRefused("-Xsasl.jaas.config=" + LOGIN + "password=\"wrong-hush\";", "Authentication failed");
        assertRefused(
                "-Xsasl.jaas.config=" + LOGIN + "password=\"a\"hush;",
                "sasl.jaas.config is missing or cannot be parsed");
        assertRefused("--registry-credentials=graunt:wrong-hush", "HTTP 401");
    }

    private static void assertRefused(String option, String message) {
        assertRefused(List.of("serve", "--partitions=1", "--port=" + FreePorts.next(), option), message);
        if (option.startsWith("-X")) {
            assertRefused(List.of("status", option), message);
        }
    }

    private static void assertRefused(List<String> arguments, String message) {
        List<String> command = new ArrayList<>(arguments);
        command.addAll(address);

        Run run = Run.graunt(command.toArray());

        assertThat(run.status()).isNotZero();
        assertThat(run.err().lines().filter(line -> !line.startsWith("Waiting")))
                .singleElement()
                .asString()
                .contains(message)
                .doesNotContain("hush");
    }

    private static void keytool(Path keys, String... arguments) throws Exception {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
        command.addAll(List.of(arguments));
        command.addAll(List.of("-alias", "broker", "-keystore", keys.toString(), "-storepass", STORE_PASSWORD));
        Process keytool = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(keytool.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(keytool.waitFor()).as(output).isZero();
    }

    /** A proxy that asks for a password before it passes a call on to the registry. */
    private static HttpServer guarded() throws IOException {
        return RegistryProxy.start(context -> context.setAuthenticator(new BasicAuthenticator("registry") {
            @Override
            public boolean checkCredentials(String user, String password) {
                return user.equals("graunt") && password.equals(REGISTRY_PASSWORD);
            }
        }));
    }
}
