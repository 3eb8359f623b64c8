package dev.graunt.app.service;

import static dev.graunt.app.service.ServiceHandle.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.Filter;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.graunt.app.Run;
import dev.graunt.client.Cluster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;

/** A registry with access control, which keeps one schema from Graunt. */
class ForbiddenSchemaTest {
    private static final int FORBIDDEN_ID = 4030;

    @Test
    void itsRecordsAreDeadLettersAndEverythingElseGoesOn() throws Exception {
        HttpServer proxy = RegistryProxy.start(context -> context.getFilters().add(new Forbidding()));
        List<String> address = new ArrayList<>(RunningService.shared().asOutsideCluster(UUID.randomUUID() + "."));
        address.set(
                address.indexOf("--schema-registry") + 1,
                "http://localhost:" + proxy.getAddress().getPort());
        try (RunningService service = RunningService.on(address, "--partitions", 1)) {
            Cluster cluster = service.cluster();
            byte[] value = ByteBuffer.allocate(6).putInt(1, FORBIDDEN_ID).array();
            try (var producer = new KafkaProducer<>(
                    cluster.clientConfig(Map.of()), new StringSerializer(), new ByteArraySerializer())) {
                for (var topic : List.of(
                        cluster.topics().observations(), cluster.topics().settings())) {
                    producer.send(new ProducerRecord<>(topic.name(), "open.male", value))
                            .get();
                }
            }

            Run published = service.publishLightly("open");

            assertThat(published.out()).as(published.err()).contains("refresh 1 published");
            eventually()
                    .untilAsserted(
                            () -> assertThat(service.json("/api/dead-letters").findValuesAsText("reason"))
                                    .hasSize(2)
                                    .allMatch(reason -> reason.contains("forbids reading schema 4030 (HTTP 403)")));
            assertThat(service.graunt("status", "open.male").out()).contains("ages = 55-89");
            assertThat(service.isHealthy()).isTrue();
        } finally {
            proxy.stop(0);
        }
    }

    private static final class Forbidding extends Filter {
        @Override
        public void doFilter(HttpExchange call, Chain next) throws IOException {
            if (call.getRequestURI().getPath().equals("/schemas/ids/" + FORBIDDEN_ID)) {
                call.sendResponseHeaders(403, -1);
                call.close();
            } else {
                next.doFilter(call);
            }
        }

        @Override
        public String description() {
            return "forbids one schema";
        }
    }
}
