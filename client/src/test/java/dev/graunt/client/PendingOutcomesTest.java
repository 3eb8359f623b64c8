package dev.graunt.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.Refresh;
import dev.graunt.RefreshLineage;
import dev.graunt.RefreshStatus;
import dev.graunt.ReleaseOutcome;
import dev.graunt.ReleaseStatus;
import dev.graunt.schemas.SeriesId;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PendingOutcomesTest {
    @Property(tries = 100, seed = "1")
    void eachSeriesGetsItsOwnOutcomeOnceInAnyOrderOfReading(@ForAll Random random) {
        ReleaseOutcome male = release("dk.male", "ours", ReleaseStatus.REFRESH, 4);
        ReleaseOutcome female = release("dk.female", "ours", ReleaseStatus.UNCHANGED, null);
        Refresh fourth = refresh("dk.male", 4, RefreshStatus.HELD);
        List<Object> records = new ArrayList<>(List.of(
                male,
                female,
                fourth,
                release("dk.male", "theirs", ReleaseStatus.REFRESH, 3),
                release("dk.female", null, ReleaseStatus.TOO_FEW_YEARS, null),
                refresh("dk.male", 3, RefreshStatus.SUPERSEDED),
                refresh("dk.female", 4, RefreshStatus.PUBLISHED),
                refresh("se.male", 4, RefreshStatus.PUBLISHED)));
        Collections.shuffle(records, random);
        List<Outcome> outcomes = new ArrayList<>();
        PendingOutcomes pending = new PendingOutcomes(
                "ours", List.of(SeriesId.parse("dk.male"), SeriesId.parse("dk.female")), outcomes::add);

        for (Object record : records) {
            if (record instanceof Refresh refresh) {
                pending.accept(refresh);
            } else {
                pending.accept((ReleaseOutcome) record);
            }
        }

        assertThat(pending.isEmpty()).isTrue();
        assertThat(outcomes).containsExactlyInAnyOrder(new Outcome(male, fourth), new Outcome(female, null));
    }

    private static ReleaseOutcome release(String series, String id, ReleaseStatus status, Integer refresh) {
        return new ReleaseOutcome(series, id, status, refresh, 0, 0, 0, 0, "", Instant.EPOCH);
    }

    private static Refresh refresh(String series, int number, RefreshStatus status) {
        Refresh refresh = new Refresh();
        refresh.setLineage(new RefreshLineage(series, number, 1974, 2012, "", "", "", null, null));
        refresh.setStatus(status);
        refresh.setReasons(List.of());
        return refresh;
    }
}
