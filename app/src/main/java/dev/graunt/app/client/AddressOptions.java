package dev.graunt.app.client;

import dev.graunt.app.cluster.ClusterOptions;
import dev.graunt.client.Cluster;
import dev.graunt.client.Reachability;
import dev.graunt.client.ServiceClient;
import java.io.PrintWriter;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** Where the service is. The options are those of {@code serve}, so that one list of them suits every command. */
final class AddressOptions {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ClusterOptions clusterOptions = new ClusterOptions();

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The HTTP port of a service on this machine. When no other address is given, the service"
                    + " is asked there for the ports of its Kafka and registry.")
    private @Nullable Integer port;

    /** Connects, does the work and disconnects; gives the work's exit status. */
    int withClient(ToIntFunction<ServiceClient> work) {
        PrintWriter err = spec.commandLine().getErr();
        Consumer<String> notices = sentence -> {
            err.println(sentence);
            err.flush();
        };
        Cluster cluster = cluster(notices);
        try (ServiceClient client = ServiceClient.connect(cluster, notices)) {
            return work.applyAsInt(client);
        } catch (ConfigException e) {
            throw new IllegalArgumentException("a Kafka client property is wrong: " + e.getMessage(), e);
        } catch (KafkaException e) {
            throw ServiceClient.failure(cluster, e);
        }
    }

    private Cluster cluster(Consumer<String> notices) {
        Cluster given = clusterOptions.cluster();
        if (port == null) {
            return given;
        }
        int httpPort = ClusterOptions.port("--port", port);
        ParseResult line = spec.commandLine().getParseResult();
        boolean addressed = clusterOptions.namesKafka()
                || clusterOptions.namesRegistry()
                || line.hasMatchedOption("--kafka-port")
                || line.hasMatchedOption("--registry-port");
        return addressed
                ? given
                : new Reachability(given, notices).locate(httpPort, line.hasMatchedOption("--topic-prefix"));
    }
}
