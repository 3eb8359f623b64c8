package dev.graunt.monitoring.track;

import static dev.graunt.monitoring.track.TrackRecords.MOST_WAITING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.graunt.RefreshStatus;
import dev.graunt.engine.Allowance;
import dev.graunt.monitoring.Samples;
import dev.graunt.monitoring.journal.MemoryJournal;
import dev.graunt.monitoring.journal.UnavailableException;
import dev.graunt.monitoring.view.Views;
import dev.graunt.schemas.InMemoryRegistry;
import dev.graunt.schemas.Topics;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What keeps track records from taking the service's threads and time. */
class TrackRecordsTest {
    private final Views views = new Views(Topics.DEFAULT, new InMemoryRegistry());
    private final MemoryJournal journal = new MemoryJournal();
    private final AtomicInteger started = new AtomicInteger();
    private volatile CompletableFuture<SeriesRecord> work = new CompletableFuture<>();
    private final TrackRecords records = new TrackRecords(views, sources -> {
        started.incrementAndGet();
        return work.join();
    });

    @AfterEach
    void stop() {
        finish();
        records.close();
    }

    private void finish() {
        work.complete(SeriesRecord.WITHOUT_COUNTS);
    }

    private String publish(String series, int refresh) {
        var topic = Topics.DEFAULT.refreshes();
        journal.append(
                topic.name(),
                series,
                views.serde(topic).encode(Samples.counted(series, refresh, RefreshStatus.PUBLISHED, 1990)));
        journal.poll().entries().forEach(views::apply);
        return series;
    }

    private CompletableFuture<SeriesRecord> ask(String series) {
        return CompletableFuture.supplyAsync(() -> records.of(series), caller -> new Thread(caller).start());
    }

    @Test
    void aRecordIsWorkedOutOnceForEachRefreshAndAgainAfterAFailure() {
        String series = publish("a.male", 1);
        work.completeExceptionally(new UnavailableException("Kafka is away", null));
        assertThatThrownBy(() -> records.of(series)).hasMessage("Kafka is away");
        work = CompletableFuture.completedFuture(SeriesRecord.WITHOUT_COUNTS);

        records.of(series);
        records.of(series);
        assertThat(started).hasValue(2);

        records.of(publish(series, 2));
        assertThat(started).hasValue(3);
    }

    @Test
    void oneIsWorkedOutAtATimeAndOnlyAFewCallersWait() {
        List<String> all = IntStream.range(0, 3 * MOST_WAITING)
                .mapToObj(number -> publish("p" + number + ".male", 1))
                .toList();

        List<CompletableFuture<SeriesRecord>> calls =
                all.stream().map(this::ask).toList();

        await().atMost(Duration.ofSeconds(20))
                .until(() -> started.get() > 0
                        && calls.stream().filter(call -> !call.isDone()).count() <= MOST_WAITING);
        assertThat(started).hasValue(1);
        assertThat(calls)
                .filteredOn(CompletableFuture::isDone)
                .allSatisfy(call -> assertThatThrownBy(call::join).hasCauseInstanceOf(UnavailableException.class));

        finish();
        for (String series : all) {
            await().pollDelay(Duration.ZERO)
                    .pollInterval(Duration.ofMillis(5))
                    .ignoreException(UnavailableException.class)
                    .until(() -> records.of(series).equals(SeriesRecord.WITHOUT_COUNTS));
        }
        assertThat(started).hasValue(all.size());
    }

    @Test
    void workBeyondItsBudgetIsStopped() {
        assertThatThrownBy(new Budget(Duration.ZERO)::checkpoint)
                .isInstanceOf(Allowance.Exceeded.class)
                .hasMessageContaining("more than 0 seconds");
        assertThatThrownBy(() -> new Budget().need(Runtime.getRuntime().maxMemory() / 5))
                .hasMessageContaining("a tenth of the heap");
    }
}
