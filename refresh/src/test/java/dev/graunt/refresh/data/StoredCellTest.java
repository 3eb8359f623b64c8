package dev.graunt.refresh.data;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.engine.data.Cell;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class StoredCellTest {
    @Property(seed = "1", tries = 300)
    void orderAndRepeatsChangeNothing(@ForAll("updates") List<CellUpdate> updates, @ForAll long seed) {
        List<CellUpdate> shuffled = new ArrayList<>(updates);
        shuffled.addAll(updates.subList(0, updates.size() / 2));
        Collections.shuffle(shuffled, new Random(seed));
        assertThat(merged(shuffled)).isEqualTo(merged(updates));
    }

    @Test
    void asOfRanksFirstThenTheTimestampThenTheValue() {
        assertThat(deaths(update(1, 2L, 1), update(9, 1L, 9))).isEqualTo(1);
        assertThat(deaths(update(1, 2L, 5), update(9, 2L, 4))).isEqualTo(1);
        assertThat(deaths(update(1, 2L, 5), update(9, 2L, 5))).isEqualTo(9);
        assertThat(deaths(update(1, null, 5), update(9, 4L, 9))).isEqualTo(1);
    }

    @Test
    void aRetractionRemovesOnlyWhatIsNotLater() {
        CellUpdate retraction = new CellUpdate(2000, 65, null, null, false, true, 5L, 1, false);
        CellUpdate exposure = new CellUpdate(2000, 65, null, 100.0, false, false, 4L, 1, false);
        assertThat(merged(List.of(exposure, retraction)).toCell(2000, 65)).isNull();
        assertThat(merged(List.of(exposure, retraction, update(3, 6L, 1))).toCell(2000, 65))
                .isEqualTo(new Cell(2000, 65, 3, Double.NaN));
    }

    @Provide
    Arbitrary<List<CellUpdate>> updates() {
        Arbitrary<Double> counts = Arbitraries.of(0.0, -0.0, 1.0, 2.5).injectNull(0.3);
        Arbitrary<Boolean> flags = Arbitraries.of(false, true);
        Arbitrary<Long> times = Arbitraries.longs().between(1, 3);
        return Combinators.combine(counts, counts, flags, flags, times.injectNull(0.3), times)
                .as((deaths, exposure, open, retracted, asOf, time) ->
                        new CellUpdate(2000, 65, deaths, exposure, open, retracted, asOf, time, false))
                .list()
                .ofMaxSize(8);
    }

    private static CellUpdate update(double deaths, Long asOf, long timestamp) {
        return new CellUpdate(2000, 65, deaths, null, false, false, asOf, timestamp, false);
    }

    private static double deaths(CellUpdate... updates) {
        return merged(List.of(updates)).toCell(2000, 65).deaths();
    }

    private static StoredCell merged(List<CellUpdate> updates) {
        return updates.stream().map(StoredCell::of).reduce(StoredCell.EMPTY, StoredCell::merge);
    }
}
