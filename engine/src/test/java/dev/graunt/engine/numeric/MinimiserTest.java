package dev.graunt.engine.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

/** The expected minima are closed forms. */
class MinimiserTest {
    private static final Minimiser TIGHT = new Minimiser(1e-13, 2000);
    private static final double FAR = Double.POSITIVE_INFINITY;

    private static double valley(double[] x) {
        return 100 * Math.pow(x[1] - x[0] * x[0], 2) + Math.pow(1 - x[0], 2);
    }

    private static List<Minimum> bothSearches(double upperOfFirst) {
        double[] start = {-1.2, 1};
        double[] lower = {-FAR, -FAR};
        double[] upper = {upperOfFirst, FAR};
        return List.of(
                TIGHT.quasiNewton(MinimiserTest::valley, start, lower, upper),
                TIGHT.simplex(MinimiserTest::valley, start, 0.5, lower, upper));
    }

    @Test
    void lineSearchFindsAnInnerMinimumInFewStepsAndOneAtAnEnd() {
        Minimiser minimiser = new Minimiser(1e-8, 100);
        Minimum inner = minimiser.line(x -> x - 3 * Math.log(x), -1, 20);
        assertThat(inner.at(0)).isCloseTo(3, within(1e-6));
        assertThat(inner.iterations()).isLessThan(25);
        assertThat(minimiser.line(x -> -x, 0, 2).at(0)).isCloseTo(2, within(1e-7));
    }

    @Test
    void searchesFollowRosenbrocksValleyToItsEnd() {
        for (Minimum minimum : bothSearches(FAR)) {
            assertThat(minimum.converged()).isTrue();
            assertThat(minimum.point()).containsExactly(new double[] {1, 1}, within(1e-4));
        }
    }

    @Test
    void searchesStopAtABound() {
        for (Minimum minimum : bothSearches(0.5)) {
            assertThat(minimum.point()).containsExactly(new double[] {0.5, 0.25}, within(1e-5));
        }
    }

    @Test
    void aSearchAtItsLimitReturnsItsBestPointAndSaysSo() {
        double[] start = {-1.2, 1};
        Minimum cut = new Minimiser(1e-13, 3)
                .quasiNewton(MinimiserTest::valley, start, new double[] {-5, -5}, new double[] {5, 5});
        assertThat(cut.converged()).isFalse();
        assertThat(cut.value()).isLessThan(valley(start));
    }
}
