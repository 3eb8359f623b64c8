package dev.graunt.app.service;

import dev.graunt.app.cluster.ClusterOptions;
import dev.graunt.embedded.broker.Loopback;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code serve} and {@code demo} share. */
final class ServiceOptions {
    static final int DEFAULT_PARTITIONS = 4;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The folder for the embedded broker's topics, the local state, the token and the log"
                    + " (default: graunt-data; a temporary one for the demo and on your own cluster).")
    @Nullable
    Path data;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The port of the dashboard and the HTTP API (default: 8080).")
    int port = 8080;

    @Option(
            names = "--bind",
            paramLabel = "ADDRESS",
            description = "Where the dashboard listens (default: 127.0.0.1). Beyond loopback, reading needs the token.")
    String bind = Loopback.ADDRESS;

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description =
                    "A file that holds the HTTP API's token; or GRAUNT_TOKEN (default: one kept in the data folder).")
    private @Nullable String tokenFile;

    @Option(names = "--webhook", paramLabel = "URL", description = "Where alerts are posted; or GRAUNT_WEBHOOK.")
    private @Nullable String webhook = ClusterOptions.environment("GRAUNT_WEBHOOK");

    @Option(
            names = "--partitions",
            paramLabel = "N",
            description =
                    "Partitions of each topic, which bound the threads that can share the work; fixed at the first"
                            + " start (default: 4).")
    @Nullable
    Integer partitions;

    @Option(
            names = "--replication",
            paramLabel = "N",
            description = "Replicas of each new topic (default: 3, or as many as there are brokers).")
    @Nullable
    Integer replication;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Processing threads (default: one for each core, up to the number of partitions).")
    @Nullable
    Integer threads;

    @Option(
            names = "--stall-seconds",
            paramLabel = "N",
            description = "How long the topology may stand still before it counts as stalled (default: 30 more than"
                    + " the transaction time-out, so 150).")
    @Nullable
    Integer stallSeconds;

    @Option(names = "--log-to-console", description = "Write the log to standard error as well as to its file.")
    boolean logToConsole;

    @Mixin
    ClusterOptions cluster;

    /** Settings of the embedded broker over Graunt's. No option gives them; the fault suite shortens time-outs here. */
    Map<String, String> brokerSettings = Map.of();

    /** Refuses what is wrong before anything is started. */
    void check() {
        ClusterOptions.port("--port", port);
        within("--partitions", partitions, 1000);
        within("--replication", replication, Short.MAX_VALUE);
        within("--threads", threads, 1000);
        within("--stall-seconds", stallSeconds, 86_400);
        if (cluster.namesKafka() != cluster.namesRegistry()) {
            throw new IllegalArgumentException(
                    "give both --bootstrap-servers and --schema-registry for your own cluster, or neither for the"
                            + " embedded one");
        }
    }

    void checkEmbedded() {
        if (IntStream.of(port, cluster.kafkaPort(), cluster.registryPort())
                        .distinct()
                        .count()
                < 3) {
            throw new IllegalArgumentException("--port, --kafka-port and --registry-port must differ");
        }
        if (replication != null && replication > 1) {
            throw new IllegalArgumentException("the embedded broker is one node, so --replication must be 1");
        }
    }

    /** The token that the user has chosen, if any. */
    @Nullable
    String token() {
        String token = tokenFile == null
                ? ClusterOptions.environment("GRAUNT_TOKEN")
                : ClusterOptions.text("--token-file", tokenFile);
        return token == null ? null : token.strip();
    }

    @Nullable
    URI webhook() {
        try {
            return webhook == null ? null : new URI(webhook);
        } catch (URISyntaxException e) {
            // The exception repeats the address, which is often a secret.
            throw new IllegalArgumentException("--webhook looks like https://example.org/hook");
        }
    }

    private static void within(String option, @Nullable Integer value, int most) {
        if (value != null && (value < 1 || value > most)) {
            throw new IllegalArgumentException(option + " must be from 1 to " + most + ", got " + value);
        }
    }
}
