package dev.graunt.app.fault;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.app.service.ServiceProcess;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** The embedded service, broker and all, is killed at work and started again on its folder. */
class EmbeddedKillsTest {
    private static final String KILLS = "graunt.faults.kills";
    private static final int KILLS_PER_HISTORY = 13;

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    private final AtomicInteger survived = new AtomicInteger();
    private final AtomicInteger killedAtStart = new AtomicInteger();
    private final AtomicInteger markersWritten = new AtomicInteger();

    @Test
    @DisabledIfSystemProperty(named = KILLS, matches = ".+")
    void aKillAndACleanStopLoseNothingAndRepeatNothing() throws Exception {
        try (ServiceProcess service = ServiceProcess.embedded(folder);
                Feed feed = new Feed(service.cluster())) {
            feedWithKills(service, feed, 1, false, Seeds.random(1));
            assertThat(feed.finish().differencesFrom(Undisturbed.results())).isEmpty();
            String token = Files.readString(service.data().resolve("token"));

            service.process().stop();
            assertThat(service.data().resolve("kafka/.kafka_cleanshutdown")).exists();
            assertThat(service.process().output())
                    .as("the console has the addresses, and neither a log nor the token")
                    .startsWith("Graunt is ready at " + service.address())
                    .doesNotContain("WARN", "Exception", token.strip());
            service.launch().awaitReady();

            assertThat(feed.finish().differencesFrom(Undisturbed.results())).isEmpty();
            assertThat(service.data().resolve("token")).hasContent(token);
            JsonNode refreshes = service.json("/api/series/" + History.APPROVED + "/refreshes");
            assertThat(refreshes).hasSize(History.SHOCK_REFRESH);
            assertThat(refreshes.get(History.SHOCK_REFRESH - 1).path("status").asText())
                    .isEqualTo("approved");
        }
    }

    @Test
    @EnabledIfSystemProperty(named = KILLS, matches = ".+")
    void manyKillsUnderLoadLoseNothingAndRepeatNothing() throws Exception {
        int kills = Integer.getInteger(KILLS);
        int histories = (kills + KILLS_PER_HISTORY - 1) / KILLS_PER_HISTORY;
        Results expected = Undisturbed.results();
        List<String> failures = Seeds.failures(histories, seed -> {
            int share = (kills + Math.floorMod(seed, histories)) / histories;
            try (ServiceProcess service = ServiceProcess.embedded(folder.resolve("seed-" + seed));
                    Feed feed = new Feed(service.cluster())) {
                feedWithKills(service, feed, share, true, Seeds.random(seed));
                assertThat(feed.finish().differencesFrom(expected)).isEmpty();
                survived.addAndGet(share);
                markersWritten.addAndGet((int) Files.readAllLines(service.data().resolve("logs/graunt.log")).stream()
                        .filter(line -> line.contains("Writing the missing"))
                        .count());
                return share + " kills";
            }
        });
        System.out.println("Embedded service: survived " + survived + " of " + kills + " kills under load and "
                + killedAtStart + " more while it started, over " + histories + " histories of " + expected.count()
                + " records compared; it wrote " + markersWritten + " missing transaction markers.");
        assertThat(failures).as("failed runs; their logs are in " + folder).isEmpty();
    }

    private void feedWithKills(ServiceProcess service, Feed feed, int kills, boolean alsoAtStart, Random random)
            throws Exception {
        List<History.Step> steps = History.steps();
        List<History.Step> struck = new ArrayList<>(steps.subList(1, steps.size()));
        Collections.shuffle(struck, random);
        struck = struck.subList(0, kills);
        boolean afterReleases = false;
        for (History.Step step : steps) {
            // Releases pile up, so a kill may also fall on the work that the last one left.
            if (!afterReleases || !step.isReleases()) {
                feed.awaitAnswers();
            }
            afterReleases = step.isReleases();
            if (!struck.contains(step)) {
                feed.send(step);
                continue;
            }
            feed.sendUntilMidway(step, random);
            service.process().kill();
            if (alsoAtStart && random.nextInt(5) == 0) {
                service.launch();
                Thread.sleep(1000 + random.nextInt(7000));
                service.process().kill();
                killedAtStart.incrementAndGet();
            }
            service.launch().awaitReady();
        }
    }
}
