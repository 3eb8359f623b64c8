package dev.graunt.engine.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.stat.descriptive.rank.Percentile;

class QuantilesTest {
    private static final double[] LEVELS = {0.001, 0.05, 0.5, 0.5, 0.51, 0.975, 1};

    @Property(tries = 200, seed = "1")
    void agreesWithHipparchusTypeSevenWithTiesAndOutliers(
            @ForAll @IntRange(min = 1, max = 700) int size, @ForAll long seed) {
        RandomStream random = RandomStream.of(seed, "test", 0);
        Quantiles workspace = new Quantiles(size, LEVELS);
        Percentile reference = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
        for (double spread : new double[] {0, 0.3, 4}) {
            double[] values = new double[size];
            Arrays.setAll(values, i -> Math.rint(10 * Math.exp(spread * random.normal())));
            double[] roots = Arrays.stream(values).map(Math::sqrt).toArray();
            double[] expected = Arrays.stream(LEVELS)
                    .map(level -> reference.evaluate(roots, 100 * level))
                    .toArray();
            assertThat(workspace.select(values, Math::sqrt)).containsExactly(expected, within(1e-7));
        }
    }
}
