package dev.graunt.app.cluster;

import dev.graunt.client.Cluster;
import dev.graunt.schemas.RestRegistry;
import dev.graunt.schemas.Topics;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.CommonClientConfigs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where Kafka and the registry are. No message repeats a value that may be a secret. */
public final class ClusterOptions {
    private static final String REGISTRY_URL = "schema.registry.url";

    @Option(
            names = "--bootstrap-servers",
            paramLabel = "HOST:PORT,...",
            description = "Your own Kafka cluster, in place of the embedded broker; or GRAUNT_BOOTSTRAP_SERVERS.")
    private @Nullable String bootstrapServers = environment("GRAUNT_BOOTSTRAP_SERVERS");

    @Option(
            names = "--schema-registry",
            paramLabel = "URL,...",
            description = "Your own schema registry, in place of the embedded one; or GRAUNT_SCHEMA_REGISTRY.")
    private @Nullable String schemaRegistry = environment("GRAUNT_SCHEMA_REGISTRY");

    @Option(names = "--kafka-port", paramLabel = "PORT", description = "The embedded broker's port (default: 9092).")
    private int kafkaPort = 9092;

    @Option(
            names = "--registry-port",
            paramLabel = "PORT",
            description = "The embedded registry's port (default: 8081).")
    private int registryPort = 8081;

    @Option(
            names = "--topic-prefix",
            paramLabel = "PREFIX",
            description = "What the topics' names start with (default: graunt.).")
    private String topicPrefix = Topics.DEFAULT.prefix();

    @Option(
            names = {"-X", "--kafka-property"},
            paramLabel = "KEY=VALUE",
            description = "Any Kafka client property, such as security.protocol=SASL_SSL. May be repeated.")
    private List<String> kafkaProperties = new ArrayList<>();

    @Option(
            names = "--kafka-config",
            paramLabel = "FILE",
            description =
                    "A file of Kafka's and the registry's client properties, the place for secrets; or GRAUNT_KAFKA_CONFIG.")
    private @Nullable String kafkaConfig = environment("GRAUNT_KAFKA_CONFIG");

    @Option(
            names = "--registry-credentials",
            paramLabel = "USER:PASSWORD",
            description = "For the registry's basic authentication; or GRAUNT_REGISTRY_CREDENTIALS.")
    private @Nullable String registryCredentials = environment("GRAUNT_REGISTRY_CREDENTIALS");

    @Option(
            names = "--registry-credentials-file",
            paramLabel = "FILE",
            description = "A file that holds USER:PASSWORD for the registry.")
    private @Nullable String registryCredentialsFile;

    /** The cluster that the options name; the embedded one, on its ports, where they name none. */
    public Cluster cluster() {
        Map<String, String> properties = kafkaProperties();
        String address = outsideKafka();
        RestRegistry registry = registry(properties);
        properties.remove(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG);
        return new Cluster(
                address == null ? "localhost:" + kafkaPort() : address, properties, registry, new Topics(topicPrefix));
    }

    /** Whether a Kafka cluster is named, by the option, the environment or a client property. */
    public boolean namesKafka() {
        return outsideKafka() != null;
    }

    /** Whether a registry is named, by the option, the environment or a client property. */
    public boolean namesRegistry() {
        return outsideRegistry() != null;
    }

    public int kafkaPort() {
        return port("--kafka-port", kafkaPort);
    }

    public int registryPort() {
        return port("--registry-port", registryPort);
    }

    /** The port that an option gives, once it is known to be one. */
    public static int port(String option, int port) {
        if (port < 1 || port > 65535) {
            throw new IllegalArgumentException(option + " must be from 1 to 65535, got " + port);
        }
        return port;
    }

    /** The text of the file that an option names, without the byte order mark that some editors put first. */
    public static String text(String option, String file) {
        try {
            return Files.readString(Path.of(file)).replaceFirst("^\\uFEFF", "");
        } catch (IOException e) {
            throw new IllegalArgumentException(
                    option + ": " + file
                            + (Files.exists(Path.of(file)) ? " cannot be read as UTF-8 text" : " does not exist"),
                    e);
        }
    }

    /** An environment variable; null when it is not set or empty. */
    public static @Nullable String environment(String name) {
        String value = System.getenv(name);
        return value == null || value.isBlank() ? null : value;
    }

    private @Nullable String outsideKafka() {
        String address = bootstrapServers != null
                ? bootstrapServers
                : kafkaProperties().get(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG);
        if (address != null) {
            for (String server : address.split(",", -1)) {
                if (!server.strip().matches("(\\w+://)?[\\w.%:\\[\\]-]+:\\d{1,5}")) {
                    throw new IllegalArgumentException(
                            "--bootstrap-servers looks like kafka-1:9092,kafka-2:9092, with a port for each host");
                }
            }
        }
        return address;
    }

    private Map<String, String> kafkaProperties() {
        Map<String, String> all = new HashMap<>();
        if (kafkaConfig != null) {
            Properties file = new Properties();
            String text = text("--kafka-config", kafkaConfig);
            try {
                file.load(new StringReader(text));
            } catch (IOException | IllegalArgumentException e) {
                throw new IllegalArgumentException(
                        "--kafka-config: " + kafkaConfig + " has a malformed escape; write each backslash twice", e);
            }
            file.stringPropertyNames().forEach(key -> all.put(key, file.getProperty(key)));
        }
        for (String property : kafkaProperties) {
            int equals = property.indexOf('=');
            if (equals < 1) {
                throw new IllegalArgumentException("--kafka-property looks like KEY=VALUE");
            }
            String key = property.substring(0, equals).strip();
            if (!key.startsWith("ssl.")) {
                // The registry's properties have a second spelling, which would win.
                all.remove("schema.registry." + key);
            }
            all.put(key, property.substring(equals + 1));
        }
        return all;
    }

    /** The property counts only beside a cluster of the user's, so that one file can serve the embedded one too. */
    private @Nullable String outsideRegistry() {
        return schemaRegistry == null && namesKafka() ? kafkaProperties().get(REGISTRY_URL) : schemaRegistry;
    }

    private RestRegistry registry(Map<String, String> properties) {
        String address = outsideRegistry();
        Map<String, String> own = new HashMap<>(address == null ? Map.of() : properties);
        own.put(REGISTRY_URL, address == null ? "http://localhost:" + registryPort() : address);
        String credentials = registryCredentialsFile == null
                ? registryCredentials
                : text("--registry-credentials-file", registryCredentialsFile).strip();
        if (credentials != null) {
            if (credentials.isBlank()) {
                throw new IllegalArgumentException(
                        (registryCredentialsFile == null ? "--registry-credentials" : registryCredentialsFile)
                                + " is empty; the registry's credentials look like USER:PASSWORD");
            }
            own.keySet().removeIf(key -> key.contains("bearer.auth."));
            own.put("schema.registry.basic.auth.user.info", credentials);
        }
        return RestRegistry.of(own);
    }
}
