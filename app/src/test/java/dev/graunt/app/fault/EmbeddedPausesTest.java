package dev.graunt.app.fault;

import static dev.graunt.app.fault.Feed.patiently;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import dev.graunt.app.service.ServeWithShortSession;
import dev.graunt.app.service.ServiceHandle;
import dev.graunt.app.service.ServiceProcess;
import dev.graunt.embedded.broker.LogFiles;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * The embedded service, broker and all, is paused with thirty series queued, as a closed laptop is. Its time-outs are
 * shortened, and the pause outlasts those of the broker's session, the group's session and the transaction.
 */
class EmbeddedPausesTest {
    private static final Duration GROUP_SESSION = Duration.ofSeconds(8);

    /** The longest of the three. A task has half of it. */
    private static final Duration TRANSACTION = ServeWithShortSession.SESSION.plusSeconds(4);

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    private final AtomicInteger withAborts = new AtomicInteger();

    @Test
    void aLongPauseLosesNothingAndRepeatsNothing() throws Exception {
        int runs = Integer.getInteger("graunt.faults.pauses", 1);
        Results expected = Undisturbed.ofCrowd();
        assertThat(expected.byKey().keySet())
                .containsAll(History.CROWD.stream().map(id -> "refreshes " + id).toList());

        List<String> failures = Seeds.failures(runs, seed -> run(seed, expected));

        System.out.println("Embedded service: " + (runs - failures.size()) + " of " + runs + " paused runs passed, each"
                + " with " + History.CROWD.size() + " series and " + expected.count() + " records compared; in "
                + withAborts + " a transaction was aborted.");
        assertThat(failures).as("failed runs; their logs are in " + folder).isEmpty();
    }

    private String run(long seed, Results expected) throws Exception {
        Random random = Seeds.random(seed);
        List<History.Step> steps = History.crowdSteps();
        int firstStruck = 1 + random.nextInt(2);
        try (ServiceProcess service = start(folder.resolve("seed-" + seed));
                Feed feed = new Feed(service.cluster())) {
            Path kafka = service.data().resolve("kafka");
            String account = null;
            for (int i = 0; i < steps.size(); i++) {
                History.Step step = steps.get(i);
                if (i < firstStruck || account != null) {
                    feed.send(step);
                } else {
                    feed.sendUntilMidway(step, random);
                    Set<String> open = pauseInTransaction(service, feed, kafka);
                    if (!open.isEmpty()) {
                        Thread.sleep(TRANSACTION.plusSeconds(1).toMillis() + random.nextInt(1000));
                        service.process().resume();
                        account = "paused at " + step.name() + " with a transaction in " + open.size() + " partitions";
                    }
                }
                awaitAnswers(feed, kafka);
            }
            assertThat(account).as("a pause within a transaction").isNotNull();
            List<String> differences = feed.finish(History.CROWD).differencesFrom(expected);
            LogFiles files = LogFiles.read(kafka);
            withAborts.addAndGet(files.aborted().isEmpty() ? 0 : 1);
            assertSoftly(softly -> {
                softly.assertThat(files.unmarked()).as("unmarked transactions").isEmpty();
                softly.assertThat(files.reelected())
                        .as("partitions that lost their leader")
                        .isEmpty();
                softly.assertThat(differences).as("differences").isEmpty();
            });
            patiently("health at the end").until(service::isHealthy);
            return account;
        }
    }

    private static ServiceProcess start(Path folder) {
        return new ServiceProcess(
                        folder,
                        ServiceHandle.embedded(),
                        "--partitions=4",
                        "--threads=2",
                        "-Xtransaction.timeout.ms=" + TRANSACTION.toMillis(),
                        "-Xsession.timeout.ms=" + GROUP_SESSION.toMillis(),
                        // Records reach the broker at once, as the large ones of a full refresh do.
                        "-Xproducer.linger.ms=0")
                .launch(ServeWithShortSession.class)
                .awaitReady();
    }

    /**
     * Pauses the service at the next moment at which a transaction is open, and gives the partitions of those that are.
     * If the work ends first, there are none and the service runs on.
     */
    private static Set<String> pauseInTransaction(ServiceProcess service, Feed feed, Path kafka) throws Exception {
        long start = System.nanoTime();
        while (feed.isUnanswered() && System.nanoTime() - start < ServiceHandle.PATIENCE.toNanos()) {
            service.process().pause();
            Set<String> open = LogFiles.read(kafka).open();
            if (!open.isEmpty()) {
                return open;
            }
            service.process().resume();
        }
        return Set.of();
    }

    /** An unmarked transaction can stop the topology for good, so the wait ends with it. */
    private static void awaitAnswers(Feed feed, Path kafka) throws Exception {
        patiently("the answers")
                .pollInterval(Duration.ofMillis(300))
                .failFast(() -> assertThat(LogFiles.read(kafka).unmarked())
                        .as("unmarked transactions")
                        .isEmpty())
                .until(() -> !feed.isUnanswered());
    }
}
