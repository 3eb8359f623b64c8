package dev.graunt.client;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.graunt.schemas.RestRegistry;
import dev.graunt.schemas.Topics;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A service on this machine that is known only by its HTTP port. */
final class LocalService {
    private static final String LOOPBACK = "(localhost|127\\.0\\.0\\.1):\\d{1,5}";

    private final int port;
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private JsonNode told = MissingNode.getInstance();

    LocalService(int port) {
        this.port = port;
    }

    /** Asks for its addresses; false when nothing answers. */
    boolean ask() {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://localhost:" + port + "/api/status"))
                .timeout(Duration.ofSeconds(10))
                .build();
        try {
            told = new ObjectMapper()
                    .readTree(http.send(request, HttpResponse.BodyHandlers.ofString())
                            .body())
                    .path("cluster");
            return true;
        } catch (JsonProcessingException someOtherServer) {
            return true;
        } catch (IOException e) {
            return false;
        } catch (InterruptedException e) {
            throw Deadline.interrupted(e);
        }
    }

    /** What it told, if that is on this machine too: whoever holds a port must not steer data or secrets elsewhere. */
    Cluster cluster(Map<String, String> kafkaProperties, @Nullable Topics topics) {
        String kafka = told.path("bootstrapServers").asText();
        String registry = told.path("schemaRegistry").asText();
        if (!kafka.matches(LOOPBACK) || !registry.matches("http://" + LOOPBACK)) {
            throw new CommandFailure("localhost:" + port + " names no Kafka on this machine; give the service's"
                    + " --kafka-port and --registry-port, or its --bootstrap-servers and --schema-registry.");
        }
        return new Cluster(
                kafka,
                kafkaProperties,
                new RestRegistry(URI.create(registry)),
                topics != null ? topics : new Topics(told.path("topicPrefix").asText()));
    }
}
