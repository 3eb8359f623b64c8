package dev.graunt.app.upgrade;

import static dev.graunt.app.service.ServiceHandle.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.Refresh;
import dev.graunt.RefreshStatus;
import dev.graunt.app.Run;
import dev.graunt.app.service.Committed;
import dev.graunt.app.service.ServiceHandle;
import dev.graunt.app.service.ServiceProcess;
import dev.graunt.client.Cluster;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * The first release counts the results that reach the gate. When one comes twice before the scale has come, it closes
 * the refresh without a scale, and throws on that record at every restart. An upgrade must heal such a folder.
 */
@DisabledOnOs(OS.WINDOWS)
class StuckFolderTest {
    private static final String SERIES = "stuck.male";

    @Test
    void aFolderThatIsStuckOnARepeatedResultHeals(@TempDir Path folder) throws Exception {
        ReleasedBuild build = ReleasedCommit.all().get(0).build();
        try (ServiceProcess service = new ServiceProcess(folder, ServiceHandle.embedded(), "--partitions", 1)) {
            Cluster cluster = service.cluster();
            service.launch(
                            build.classPath(),
                            List.of(
                                    "-Xproducer.interceptor.classes=" + LateScale.class.getName(),
                                    "-Xrepartition.purge.interval.ms=3600000"))
                    .awaitReady();
            try (Admin admin = Admin.create(cluster.clientConfig(Map.of()))) {
                admin.createTopics(List.of(new NewTopic(LateScale.DIVERTED, 1, (short) 1)))
                        .all()
                        .get();
            }
            Operator released = new Operator(build::graunt, service);
            released.begin("stuck");
            released.publish("stuck", "2010", Operator.DENMARK);
            byte[] model = awaitResult(cluster, LateScale.RESULTS, "MODEL");
            byte[] scale = awaitResult(cluster, LateScale.DIVERTED, "SCALE");
            Producer.send(cluster, LateScale.RESULTS, SERIES, List.of(model, scale));
            eventually().until(() -> restarts(service) >= 2);
            assertThat(service.data().resolve("logs/graunt.log"))
                    .content(StandardCharsets.ISO_8859_1)
                    .contains("Gate.check");
            released.publish("behind", "1974-2009", Operator.DENMARK);
            assertThat(refreshes(service)).hasSize(1);
            service.process().kill();

            service.launch().awaitReady();

            Operator today = new Operator(Run::graunt, service);
            Expected expected = new Expected(build);
            eventually().until(() -> refreshes(service).size() > 1);
            assertThat(refreshes(service))
                    .extracting(Refresh::getStatus)
                    .containsExactly(RefreshStatus.PUBLISHED, RefreshStatus.PUBLISHED);
            expected.assertCurrent(today, "stuck", 2, Operator.DENMARK, 2010);
            assertThat(today.publish("stuck", "2011")).contains("refresh 3 published");
            expected.assertCurrent(today, "stuck", 3, Operator.DENMARK, 2011);
            eventually()
                    .until(() -> !service.records(cluster.topics().refreshes(), "behind.male")
                            .isEmpty());
        }
    }

    private static byte[] awaitResult(Cluster cluster, String topic, String kind) {
        return eventually()
                .until(
                        () -> Committed.read(cluster, List.of(topic)).stream()
                                .map(ConsumerRecord::value)
                                .filter(value -> LateScale.isResult(value, kind))
                                .toList(),
                        found -> !found.isEmpty())
                .get(0);
    }

    private static List<Refresh> refreshes(ServiceHandle service) {
        return service.records(service.cluster().topics().refreshes(), SERIES);
    }

    private static double restarts(ServiceHandle service) {
        return service.get("/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith("graunt_topology_restarts_total "))
                .mapToDouble(line -> Double.parseDouble(line.split(" ")[1]))
                .sum();
    }
}
