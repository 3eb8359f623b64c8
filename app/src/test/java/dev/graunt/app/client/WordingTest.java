package dev.graunt.app.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.Refresh;
import dev.graunt.RefreshStatus;
import dev.graunt.ReleaseOutcome;
import dev.graunt.ReleaseStatus;
import dev.graunt.client.Outcome;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordingTest {
    @ParameterizedTest
    @CsvSource({"REFRESH, HELD, 0", "TOO_FEW_YEARS, , 0", "REFRESH, FAILED, 1", "STALLED, , 1", "INVALID, , 2"})
    void onlyAnOutcomeThatNeedsMendingExitsWithAFailure(
            ReleaseStatus released, RefreshStatus refreshed, int exitStatus) {
        ReleaseOutcome release = new ReleaseOutcome();
        release.setStatus(released);
        Refresh refresh = new Refresh();
        refresh.setStatus(refreshed);

        assertThat(Wording.exitStatus(new Outcome(release, refreshed == null ? null : refresh)))
                .isEqualTo(exitStatus);
    }
}
