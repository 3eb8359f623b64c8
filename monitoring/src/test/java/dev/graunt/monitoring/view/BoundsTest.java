package dev.graunt.monitoring.view;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.Alert;
import dev.graunt.AlertState;
import dev.graunt.Refresh;
import dev.graunt.RefreshStatus;
import dev.graunt.monitoring.Samples;
import dev.graunt.monitoring.journal.MemoryJournal;
import dev.graunt.monitoring.journal.Position;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class BoundsTest {
    @Test
    void oldNoticesGoAndOpenConditionsStay() {
        AlertBook book = new AlertBook();
        book.add(Samples.alert("a.male", "shock", AlertState.RAISED, Samples.NOON));
        for (int i = 1; i <= AlertBook.KEPT + 5; i++) {
            book.add(Samples.alert("a.male", "notice" + i, AlertState.NOTICE, Samples.NOON.plusSeconds(i)));
        }

        assertThat(book.all())
                .hasSize(AlertBook.KEPT + 1)
                .map(AlertSummary::kind)
                .startsWith("shock", "notice6");
    }

    @Test
    void oldRefreshesGoAndTheCurrentOneStays() {
        SeriesState state = new SeriesState();
        int last = SeriesState.KEPT_REFRESHES + 5;
        Refresh refresh = Samples.refresh("a.male", 1, RefreshStatus.PUBLISHED);
        for (int number = 1; number <= last; number++) {
            refresh.getLineage().setRefresh(number);
            refresh.setStatus(number <= 2 ? RefreshStatus.PUBLISHED : RefreshStatus.REJECTED);
            state.add(refresh, at(number));
        }
        assertThat(state.refreshes.keySet())
                .hasSize(SeriesState.KEPT_REFRESHES + 1)
                .startsWith(2, 6);

        state.add(Samples.refresh("a.male", last + 1, RefreshStatus.PUBLISHED), at(last + 1));
        assertThat(state.refreshes.keySet()).hasSize(SeriesState.KEPT_REFRESHES).startsWith(7);
    }

    @Property(tries = 200, seed = "1")
    void conditionIsOpenWhenItsLastAlertRaisedIt(@ForAll List<@IntRange(max = 5) Integer> events) {
        AlertBook book = new AlertBook();
        Set<String> expected = new HashSet<>();
        for (int event : events) {
            boolean raised = event % 2 == 0;
            Alert alert = Samples.alert(
                    "a.male", "kind" + event / 2, raised ? AlertState.RAISED : AlertState.CLEARED, Samples.NOON);
            book.add(alert);
            expected.remove(alert.getKind());
            if (raised) {
                expected.add(alert.getKind());
            }
        }

        assertThat(book.open().map(AlertSummary::kind)).containsExactlyInAnyOrderElementsOf(expected);
        assertThat(book.all())
                .hasSize((int) events.stream().filter(event -> event % 2 == 0).count());
    }

    @Test
    void cacheDropsTheLeastRecentlyUsed() {
        MemoryJournal journal = new MemoryJournal();
        for (int i = 0; i < 3; i++) {
            journal.append("topic", "", new byte[10]);
        }
        RecordCache cache = new RecordCache(journal, 25);

        for (int offset : new int[] {0, 1, 0, 2}) {
            assertThat(cache.get(at(offset))).isPresent();
        }

        assertThat(List.of(0, 1, 2))
                .map(offset -> cache.cached(at(offset)).isPresent())
                .containsExactly(true, false, true);
    }

    private static Position at(int offset) {
        return new Position(new TopicPartition("topic", 0), offset);
    }
}
