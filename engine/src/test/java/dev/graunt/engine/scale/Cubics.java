package dev.graunt.engine.scale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntToDoubleFunction;

/** Checks a convergence from its yearly values alone. */
final class Cubics {
    private Cubics() {}

    /** The values at 0 to {@code length} lie on one cubic with these ends, level at the far one, and stay there. */
    static void assertConverges(IntToDoubleFunction path, int length, double start, double startSlope, double end) {
        assertThat(path.applyAsDouble(0)).as("start").isCloseTo(start, within(1e-8));
        assertThat(slope(path, 0, 1)).as("slope at the start").isCloseTo(startSlope, within(1e-8));
        assertThat(slope(path, length, -1)).as("slope at the end").isCloseTo(0, within(1e-12));
        assertThat(Math.abs(path.applyAsDouble(length - 1) - end))
                .as("a year before the end")
                .isGreaterThan(1e-9);
        for (int s = length; s < length + 30; s++) {
            assertThat(path.applyAsDouble(s)).as("end").isCloseTo(end, within(1e-12));
        }
        for (int s = 0; s + 4 <= length; s++) {
            double fourthDifference = path.applyAsDouble(s)
                    - 4 * path.applyAsDouble(s + 1)
                    + 6 * path.applyAsDouble(s + 2)
                    - 4 * path.applyAsDouble(s + 3)
                    + path.applyAsDouble(s + 4);
            assertThat(fourthDifference).isCloseTo(0, within(1e-12));
        }
    }

    /** The one-sided formula on four points, which is exact for a cubic. */
    private static double slope(IntToDoubleFunction path, int at, int step) {
        return step
                * (-11 * path.applyAsDouble(at)
                        + 18 * path.applyAsDouble(at + step)
                        - 9 * path.applyAsDouble(at + 2 * step)
                        + 2 * path.applyAsDouble(at + 3 * step))
                / 6;
    }
}
