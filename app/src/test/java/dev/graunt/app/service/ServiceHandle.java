package dev.graunt.app.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.graunt.app.Run;
import dev.graunt.app.cluster.ClusterOptions;
import dev.graunt.client.Cluster;
import dev.graunt.embedded.broker.Loopback;
import dev.graunt.schemas.AvroSerde;
import dev.graunt.schemas.Topic;
import dev.graunt.testkit.Prerequisites;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.awaitility.core.ConditionFactory;
import picocli.CommandLine;

/** A service under test, as a user reaches it: by commands, over HTTP and through its topics. */
public abstract class ServiceHandle implements AutoCloseable {
    /** For anything that should happen. Only a failing test waits this long. */
    public static final Duration PATIENCE = Duration.ofMinutes(5);

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final List<String> clusterArguments;
    private final int port = FreePorts.next();
    private final Cluster cluster;

    ServiceHandle(List<String> clusterArguments) {
        this.clusterArguments = List.copyOf(clusterArguments);
        this.cluster = cluster(clusterArguments);
    }

    /** The options of an embedded broker and registry on free ports. */
    public static List<String> embedded() {
        return List.of("--kafka-port", "" + FreePorts.next(), "--registry-port", "" + FreePorts.next());
    }

    public static Cluster cluster(List<String> clusterArguments) {
        return CommandLine.populateCommand(new ClusterOptions(), clusterArguments.toArray(String[]::new))
                .cluster();
    }

    public static ConditionFactory eventually() {
        return await().atMost(PATIENCE).pollDelay(Duration.ZERO).pollInterval(Duration.ofMillis(100));
    }

    /** What points a command at this service. */
    public List<String> clusterArguments() {
        return clusterArguments;
    }

    public Cluster cluster() {
        return cluster;
    }

    /** The dashboard and the HTTP API. */
    public URI address() {
        return URI.create("http://" + Loopback.ADDRESS + ":" + port);
    }

    /** Runs a command against this service. */
    public Run graunt(Object... arguments) {
        return Run.graunt(Stream.concat(Arrays.stream(arguments), clusterArguments.stream())
                .toArray());
    }

    /** Publishes Danish men under this name, with settings that make the refresh cheap, and waits for it. */
    Run publishLightly(String population) {
        Run configure = graunt(
                "configure",
                population + ".male",
                "--models=none",
                "--ages=55-89",
                "--route=none",
                "--robustness-models=none",
                "--band-replicates=0",
                "--wait");
        assertThat(configure.status()).as(configure.err()).isZero();
        return graunt(
                "publish",
                Prerequisites.projectFile("data/denmark.csv"),
                "--population",
                population,
                "--sex=male",
                "--wait");
    }

    public HttpResponse<String> get(String path) {
        return send(HttpRequest.newBuilder(address().resolve(path)));
    }

    public static HttpResponse<String> send(HttpRequest.Builder request) {
        try {
            return HTTP.send(request.timeout(PATIENCE).build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The body of an answer that must be 200. Monitoring follows the topics a moment behind. */
    public JsonNode json(String path) {
        HttpResponse<String> response = get(path);
        if (response.statusCode() != 200) {
            throw new AssertionError(path + " answered " + response.statusCode() + ": " + response.body());
        }
        try {
            return new ObjectMapper().readTree(response.body());
        } catch (IOException e) {
            throw new AssertionError("not JSON: " + response.body(), e);
        }
    }

    public boolean isHealthy() {
        try {
            return get("/health").statusCode() == 200;
        } catch (UncheckedIOException notListening) {
            return false;
        }
    }

    /** The committed values under a key, oldest first. */
    public <T extends SpecificRecord> List<T> records(Topic<T> topic, String key) {
        AvroSerde<T> serde = topic.serde(cluster.registry());
        return Committed.read(cluster, List.of(topic.name())).stream()
                .filter(record -> Arrays.equals(record.key(), key.getBytes(StandardCharsets.UTF_8)))
                .filter(record -> record.value() != null)
                .map(record -> serde.decode(record.value()))
                .toList();
    }

    List<String> serveArguments(Object... more) {
        List<String> all = new ArrayList<>(clusterArguments);
        all.addAll(List.of("--port", "" + port));
        Arrays.stream(more).map(String::valueOf).forEach(all::add);
        return all;
    }

    @Override
    public abstract void close();
}
