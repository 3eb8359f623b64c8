package dev.graunt.app.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.Observation;
import dev.graunt.Sex;
import dev.graunt.engine.data.Cell;
import dev.graunt.schemas.SeriesId;
import dev.graunt.topology.window.StoredCell.Change;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StoredCellsTest {
    private static final SeriesId SERIES = SeriesId.parse("dk.male");
    private static final Instant ISSUED = Instant.parse("2020-01-01T00:00:00Z");
    private static final Instant NOW = Instant.parse("2021-01-01T00:00:00Z");

    @Test
    void aWholeReleaseAndLooseRecordsAreStored() {
        assertThat(changeOfAge65(NOW, cell(65, 10, "r", 2), cell(65, 10, "r", 2), cell(66, 10, "r", 2)))
                .isEqualTo(Change.SAME);
        assertThat(changeOfAge65(NOW, cell(65, 11, null, null))).isEqualTo(Change.REVISED);
        assertThat(changeOfAge65(Instant.EPOCH, cell(65, 11, null, null))).isEqualTo(Change.OLDER);
    }

    @Test
    void aReleaseThatIsUnfinishedOrInvalidStoresNothing() {
        Observation first = cell(65, 10, "r", 2);
        Observation last = cell(66, 10, "r", 2);

        assertThat(changeOfAge65(NOW, first, first)).isEqualTo(Change.ADDED);
        assertThat(changeOfAge65(NOW, first, cell(66, -1, "r", 2), last)).isEqualTo(Change.ADDED);
        assertThat(changeOfAge65(NOW, first, cell(66, 10, "r", 3), last)).isEqualTo(Change.ADDED);
        assertThat(changeOfAge65(NOW, first, cell(65, 11, "r", 2), last)).isEqualTo(Change.ADDED);
    }

    @Test
    void aRecordAfterTheEndOfItsReleaseIsIgnored() {
        assertThat(changeOfAge65(NOW, cell(66, 10, "r", 1), cell(65, 10, "r", 1)))
                .isEqualTo(Change.ADDED);
    }

    /** What 10 deaths at 65, issued at this time, would do after these records. */
    private static Change changeOfAge65(Instant asOf, Observation... records) {
        StoredCells stored = new StoredCells();
        for (Observation record : records) {
            stored.add(record, ISSUED.toEpochMilli(), NOW);
        }
        Release release = Release.of(Map.of(SERIES, List.of(new Cell(2000, 65, 10, 1000))), asOf);
        return stored.changesBy(release, SERIES, NOW).keySet().iterator().next();
    }

    private static Observation cell(int age, double deaths, String release, Integer size) {
        return new Observation("dk", Sex.MALE, 2000, age, deaths, 1000.0, false, false, release, size, ISSUED, false);
    }
}
