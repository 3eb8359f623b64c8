package dev.graunt.app.client;

import dev.graunt.app.cluster.Cluster;
import dev.graunt.app.cluster.ClusterOptions;
import java.io.PrintWriter;
import java.util.function.ToIntFunction;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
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
            description = "The service's HTTP port. Accepted so that serve's options can be repeated; this command"
                    + " goes through Kafka and does not use it.")
    private int port = 8080;

    /** Connects, does the work and disconnects; gives the work's exit status. */
    int withClient(ToIntFunction<ServiceClient> work) {
        ClusterOptions.port("--port", port);
        Cluster cluster = clusterOptions.cluster();
        PrintWriter err = spec.commandLine().getErr();
        try (ServiceClient client = ServiceClient.connect(cluster, sentence -> {
            err.println(sentence);
            err.flush();
        })) {
            return work.applyAsInt(client);
        } catch (ConfigException e) {
            throw new IllegalArgumentException("a Kafka client property is wrong: " + e.getMessage(), e);
        } catch (KafkaException e) {
            throw ServiceClient.failure(cluster, e);
        }
    }
}
