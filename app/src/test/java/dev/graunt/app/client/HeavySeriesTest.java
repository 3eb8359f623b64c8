package dev.graunt.app.client;

import static dev.graunt.app.client.Denmark.succeeds;
import static dev.graunt.app.service.ServiceHandle.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.Refresh;
import dev.graunt.app.service.ServiceHandle;
import dev.graunt.app.service.ServiceProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Series that ask for far too much, on a service with one thread and a small heap. */
class HeavySeriesTest {
    private static final String WIDE =
            "--model-ages=0-98 --paths=20000 --horizon=150 --m4-knot-spacing=2 --m4-penalties=10,10";

    @Test
    void theyEndNeitherTheServiceNorAnothersRefreshAndCanBeTakenBack(@TempDir Path folder) throws IOException {
        try (ServiceProcess service = new ServiceProcess(
                        folder, ServiceHandle.embedded(), "--partitions=1", "-Xtransaction.timeout.ms=30000")
                .launch()
                .awaitReady()) {
            Path log = service.data().resolve("logs/graunt.log");
            Denmark ordinary = new Denmark(service, "ordinary");

            // The loadings of all its cells would take 600 MB.
            ask(service, "wide", "--models=m4 " + WIDE);
            ask(service, "long", "--models=m2,m4,m7,plat,heat-wave --bootstrap=2000 " + WIDE);
            eventually().until(() -> Files.readString(log).contains("of long.male, refresh 1 in the background"));

            assertThat(ordinary.publish("1974-2012", "--wait").out()).contains("refresh 1 published");
            assertThat(refreshes(service, "long")).isEmpty();

            succeeds(service.graunt("configure", "long.male", "--reset=all", "--models=none", "--route=none"));
            eventually().until(() -> refreshes(service, "long").size() >= 2);
            eventually().until(() -> !refreshes(service, "wide").isEmpty());

            assertThat(refreshes(service, "long").get(0).getFailures().values())
                    .anyMatch(cause -> cause.contains("no longer ask for them"));
            assertThat(refreshes(service, "wide").get(0).getCandidate()).isNotNull();
            assertThat(Files.readString(log) + service.process().output()).doesNotContain("OutOfMemoryError");
            assertThat(refreshes(service, "wide").get(0).getFailures().toString())
                    .doesNotContain("OutOfMemoryError");
        }
    }

    private static void ask(ServiceHandle service, String population, String options) {
        succeeds(service.graunt(
                Stream.concat(Stream.of("configure", population + ".male", "--wait"), Stream.of(options.split(" ")))
                        .toArray()));
        succeeds(service.graunt("publish", Denmark.FILE, "--population", population, "--sex=male"));
    }

    private static List<Refresh> refreshes(ServiceHandle service, String population) {
        return service.records(service.cluster().topics().refreshes(), population + ".male");
    }
}
