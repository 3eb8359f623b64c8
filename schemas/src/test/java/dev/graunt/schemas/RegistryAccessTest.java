package dev.graunt.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import dev.graunt.Observation;
import dev.graunt.schemas.MockRegistry.Answer;
import dev.graunt.schemas.MockRegistry.Request;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Several addresses, tokens and TLS. */
class RegistryAccessTest {
    private static final Answer SCHEMA = Answer.of(MockRegistry.entry(Observation.getClassSchema()));

    private final MockRegistry first = new MockRegistry();
    private final MockRegistry second = new MockRegistry();

    @AfterEach
    void stop() {
        first.close();
        second.close();
    }

    @Test
    void theNextServerIsAskedWhenOneFailsAndIsThenAskedFirst() {
        RestRegistry registry = client("http://me:a,hush@" + first.host() + " , " + second.address() + "/");
        first.answers.put(id(1), new Answer(503, "{}"));
        second.answers.putAll(Map.of(id(1), SCHEMA, id(2), SCHEMA, id(3), new Answer(0, "")));
        first.answers.put(id(3), SCHEMA);

        assertThat(registry.schema(1)).isPresent();
        assertThat(registry.schema(2)).isPresent();
        assertThat(registry.schema(3)).isPresent();

        assertThat(first.requests).extracting(Request::line).containsExactly("GET " + id(1), "GET " + id(3));
        assertThat(first.requests).extracting(Request::authorization).containsOnly(basic("me:a,hush"));
        assertThat(second.requests).extracting(Request::authorization).containsOnlyNulls();
        assertThat(registry).hasToString(first.address() + "," + second.address());
    }

    @Test
    void withEveryServerDownItIsAnOutage() {
        first.answers.put(id(1), new Answer(0, ""));
        second.answers.put(id(1), new Answer(0, ""));

        assertThatThrownBy(
                        () -> client(first.address() + "," + second.address()).schema(1))
                .isInstanceOfSatisfying(
                        RegistryException.class,
                        e -> assertThat(e.isRetriable()).isTrue())
                .hasMessageContainingAll(first.host(), second.host(), "does not answer");
    }

    @ParameterizedTest
    @CsvSource({"404, 404 page not found", "200, <h1>Sign in</h1>", "302, ''"})
    void anAddressThatAnswersWithSomethingElseIsPassedOver(int status, String page) {
        first.answers.putAll(Map.of(id(1), new Answer(status, page), id(2), new Answer(status, page)));
        second.answers.putAll(Map.of(id(1), SCHEMA, id(2), new Answer(0, "")));
        RestRegistry both = client(first.address() + "," + second.address());

        assertThat(both.schema(1)).isPresent();
        assertThatThrownBy(() -> both.schema(2))
                .isInstanceOfSatisfying(
                        RegistryException.class,
                        e -> assertThat(e.isRetriable()).isTrue());
        assertThatThrownBy(() -> client(first.address()).schema(1))
                .hasMessageContainingAll("HTTP " + status, "Check that the address");
    }

    @ParameterizedTest
    @CsvSource({
        "bearer.auth.token, hush.t0ken, Bearer hush.t0ken is void, Bearer [hidden] is void",
        "basic.auth.user.info, me:hush, me:hush (bWU6aHVzaA==) is void, me:[hidden] ([hidden]) is void",
        "basic.auth.user.info, me:a, Unauthorized, Unauthorized"
    })
    void aRefusalThatQuotesTheCredentialsIsShownWithoutThem(String key, String secret, String said, String shown) {
        first.answers.put(id(1), new Answer(401, "{\"message\":\"" + said + "\"}"));

        assertThatThrownBy(() -> client(first.address(), key, secret).schema(1))
                .hasMessageContainingAll("HTTP 401, " + shown + ".", key.substring(0, 11))
                .hasMessageNotContaining("hush");
    }

    @Test
    void anIssuersRefusalIsShownWithoutTheClientsSecret() {
        second.answers.put("/token", new Answer(400, "{\"error\":\"hush is wrong\"}"));

        assertThatThrownBy(() -> withIssuer().schema(1)).hasMessageEndingWith("HTTP 400, [hidden] is wrong.");
    }

    @Test
    void anEmptyStoreIsOneThatIsNotGiven() {
        first.answers.put(id(1), SCHEMA);

        assertThat(client(first.address(), "schema.registry.ssl.truststore.location", "")
                        .schema(1))
                .isPresent();
    }

    @Test
    void aFixedTokenGoesWithConfluentsHeaders() {
        first.answers.put(id(1), SCHEMA);

        client(
                        first.address(),
                        "bearer.auth.token",
                        "t0ken",
                        "schema.registry.bearer.auth.logical.cluster",
                        "lsrc-1",
                        "bearer.auth.identity.pool.id",
                        "pool-2")
                .schema(1);

        assertThat(first.requests).singleElement().satisfies(request -> {
            assertThat(request.authorization()).isEqualTo("Bearer t0ken");
            assertThat(request.headers().getFirst("target-sr-cluster")).isEqualTo("lsrc-1");
            assertThat(request.headers().getFirst("Confluent-Identity-Pool-Id")).isEqualTo("pool-2");
        });
    }

    @Test
    void anIssuedTokenIsKeptUntilItExpiresOrIsRefused() {
        RestRegistry registry = withIssuer();
        first.answers.putAll(Map.of(id(1), SCHEMA, id(2), SCHEMA, id(3), SCHEMA, id(4), new Answer(401, "{}")));

        issue("brief", 0);
        registry.schema(1);
        issue("lasting", 3600);
        registry.schema(2);
        issue("next", 3600);
        registry.schema(3);
        assertThatThrownBy(() -> registry.schema(4)).hasMessageContaining("HTTP 401");

        assertThat(first.requests)
                .extracting(Request::authorization)
                .containsExactly("Bearer brief", "Bearer lasting", "Bearer lasting", "Bearer lasting", "Bearer next");
        assertThat(second.requests).hasSize(3).allSatisfy(request -> {
            assertThat(request.authorization()).isEqualTo(basic("graunt:hush"));
            assertThat(request.body()).isEqualTo("grant_type=client_credentials&scope=read%20write");
        });
    }

    @ParameterizedTest
    @CsvSource({"401, false", "503, true", "0, true"})
    void anIssuerThatGivesNoTokenIsNeverTheRecordsFault(int status, boolean retriable) {
        second.answers.put("/token", new Answer(status, "{\"error\":\"invalid_client\"}"));

        assertThatThrownBy(() -> withIssuer().schema(1, Topics.DEFAULT.observations()))
                .isInstanceOfSatisfying(
                        RegistryException.class,
                        e -> assertThat(e.isRetriable()).isEqualTo(retriable))
                .hasMessageContaining("issuer")
                .hasMessageNotContaining("hush");
        assertThat(first.requests).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            schema.registry.url                     | http://me:hush@a:1,b:2 | looks like
            schema.registry.url                     | http://me:hush@a:80810 | looks like
            schema.registry.url                     | ' '                    | schema.registry.url is missing
            basic.auth.user.info                    | hush                   | USER:PASSWORD
            bearer.auth.token                       | hush hush              | one word
            bearer.auth.credentials.source          | CUSTOM                 | STATIC_TOKEN or OAUTHBEARER
            bearer.auth.credentials.source          | STATIC_TOKEN           | bearer.auth.token is missing
            bearer.auth.issuer.endpoint.url         | hush                   | looks like https
            auto.register.schemas                   | never                  | true or false
            schema.registry.ssl.truststore.location | missing.jks            | missing.jks
            """)
    void aWrongPropertyIsNamedWithoutItsSecret(String key, String value, String message) {
        assertThatThrownBy(() -> client(first.address(), key, value))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("hush");
    }

    @Test
    void aPrivateAuthorityAndAClientCertificateAreTheRegistrysOwn(@TempDir Path folder) throws Exception {
        Path keys = folder.resolve("keys.p12");
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-alias",
                        "registry",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=registry",
                        "-ext",
                        "SAN=ip:127.0.0.1",
                        "-keystore",
                        keys.toString(),
                        "-storepass",
                        "store-hush")
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("out").toFile())
                .start();
        assertThat(keytool.waitFor()).isZero();
        KeyStore store = KeyStore.getInstance(keys.toFile(), "store-hush".toCharArray());
        Path pem = Files.writeString(
                folder.resolve("ca.pem"),
                "-----BEGIN CERTIFICATE-----\n"
                        + Base64.getMimeEncoder()
                                .encodeToString(store.getCertificate("registry").getEncoded())
                        + "\n-----END CERTIFICATE-----\n");
        try (MockRegistry secure = new MockRegistry(demandingACertificate(store))) {
            secure.answers.put(id(1), SCHEMA);
            Map<String, String> properties = new HashMap<>(Map.of(
                    "schema.registry.url",
                    "https://" + secure.host(),
                    "ssl.truststore.type",
                    "PEM",
                    "ssl.truststore.location",
                    pem.toString()));
            assertThatThrownBy(() -> RestRegistry.of(properties).schema(1))
                    .isInstanceOfSatisfying(
                            RegistryException.class,
                            e -> assertThat(e.isRetriable()).isFalse())
                    .hasMessageContaining("not trusted");

            properties.put("schema.registry.ssl.truststore.location", keys.toString());
            assertThatThrownBy(() -> RestRegistry.of(properties))
                    .hasMessageContainingAll("no certificate", "truststore.password");

            properties.put("schema.registry.ssl.truststore.type", "PEM");
            properties.put("schema.registry.ssl.truststore.location", pem.toString());
            assertThatThrownBy(() -> RestRegistry.of(properties).schema(1)).hasMessageContaining("does not answer");

            properties.put("schema.registry.ssl.keystore.type", "PKCS12");
            properties.put("schema.registry.ssl.keystore.location", keys.toString());
            properties.put("schema.registry.ssl.keystore.password", "store-hush");
            assertThat(RestRegistry.of(properties).schema(1)).isPresent();
        }
    }

    private static HttpsServer demandingACertificate(KeyStore store) throws Exception {
        KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
        keys.init(store, "store-hush".toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        HttpsServer server = HttpsServer.create(MockRegistry.LOOPBACK, 0);
        server.setHttpsConfigurator(new HttpsConfigurator(context) {
            @Override
            public void configure(HttpsParameters parameters) {
                SSLParameters demanding = context.getDefaultSSLParameters();
                demanding.setNeedClientAuth(true);
                parameters.setSSLParameters(demanding);
            }
        });
        return server;
    }

    private RestRegistry withIssuer() {
        return RestRegistry.of(Map.of(
                "schema.registry.url", first.address(),
                "bearer.auth.credentials.source", "OAUTHBEARER",
                "bearer.auth.issuer.endpoint.url", second.address() + "/token",
                "bearer.auth.client.id", "graunt",
                "bearer.auth.client.secret", "hush",
                "bearer.auth.scope", "read write"));
    }

    private void issue(String token, int seconds) {
        second.answers.put(
                "/token", new Answer(200, "{\"access_token\":\"" + token + "\",\"expires_in\":" + seconds + "}"));
    }

    private static RestRegistry client(String addresses, String... keysAndValues) {
        Map<String, String> properties = new HashMap<>(Map.of("schema.registry.url", addresses));
        for (int i = 0; i < keysAndValues.length; i += 2) {
            properties.put(keysAndValues[i], keysAndValues[i + 1]);
        }
        return RestRegistry.of(properties);
    }

    private static String id(int id) {
        return "/schemas/ids/" + id;
    }

    private static String basic(String credentials) {
        return "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(StandardCharsets.UTF_8));
    }
}
