package dev.graunt.refresh.data;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.refresh.output.InputOutcome.Counts;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class DryRunTest {
    private static final long ISSUED = 1_000;
    private static final long NOW = 2_000;
    private static final Counts ADDED = new Counts(1, 0, 0, 0);

    @Test
    void aWholeReleaseAndLooseRecordsAreStored() {
        assertThat(changeOfAge65(NOW, cell(65, 10, "r", 2), cell(65, 10, "r", 2), cell(66, 10, "r", 2)))
                .isEqualTo(new Counts(0, 0, 0, 1));
        assertThat(changeOfAge65(NOW, cell(65, 11, null, 0))).isEqualTo(new Counts(0, 1, 0, 0));
        assertThat(changeOfAge65(0, cell(65, 11, null, 0))).isEqualTo(new Counts(0, 0, 1, 0));
    }

    @Test
    void aReleaseThatIsUnfinishedOrInvalidStoresNothing() {
        SeriesCommand first = cell(65, 10, "r", 2);
        SeriesCommand last = cell(66, 10, "r", 2);

        assertThat(changeOfAge65(NOW, first, first)).isEqualTo(ADDED);
        assertThat(changeOfAge65(NOW, first, new SeriesCommand.Spoil("r", "bad"), last))
                .isEqualTo(ADDED);
        assertThat(changeOfAge65(NOW, first, cell(66, 10, "r", 3), last)).isEqualTo(ADDED);
        assertThat(changeOfAge65(NOW, first, cell(65, 11, "r", 2), last)).isEqualTo(ADDED);
    }

    @Test
    void aRecordAfterTheEndOfItsReleaseIsIgnored() {
        assertThat(changeOfAge65(NOW, cell(66, 10, "r", 1), cell(65, 10, "r", 1)))
                .isEqualTo(ADDED);
    }

    /** What 10 deaths at 65, issued at this time, would do after these records. */
    private static Counts changeOfAge65(long asOf, SeriesCommand... past) {
        DryRun stored = new DryRun(Instant.ofEpochMilli(NOW));
        for (SeriesCommand command : past) {
            stored.take("dk.male", command);
        }
        return stored.apply("dk.male", List.of(new CellUpdate(2000, 65, 10.0, 1000.0, false, false, asOf, NOW, false)));
    }

    private static SeriesCommand cell(int age, double deaths, String release, int size) {
        return new SeriesCommand.Observe(
                new CellUpdate(2000, age, deaths, 1000.0, false, false, ISSUED, ISSUED, false), release, size);
    }
}
