package dev.graunt.engine.decompose;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.YearRange;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The settings that the tests compare. On ages 20 to 95 or 55 to 95 and the years 1968 to 2014 they are those of Li,
 * Zhou and Liu (2017).
 *
 * @param tolerances the middle one is that of every other test
 * @param windows years of rates; improvement starts in the second year of each
 * @param clippedCohorts how many are left out at each end
 */
@Internal
public record RobustnessPlan(
        List<Double> tolerances, List<YearRange> windows, List<AgeRange> ages, List<Integer> clippedCohorts) {
    private static final int MIN_SIZE = 12;
    private static final int STEP = 5;

    public RobustnessPlan {
        tolerances = List.copyOf(tolerances);
        windows = List.copyOf(windows);
        ages = List.copyOf(ages);
        clippedCohorts = List.copyOf(clippedCohorts);
    }

    /**
     * Windows are five years apart and cohorts go five at a time, but neither by more than a sixth of the range. Each
     * narrowing takes an eighth of the ages off each end.
     */
    static RobustnessPlan of(AgeRange ages, YearRange years) {
        if (ages.size() < MIN_SIZE || years.size() < MIN_SIZE) {
            throw new IllegalArgumentException("the robustness tests need " + MIN_SIZE + " ages and " + MIN_SIZE
                    + " years or more, got ages " + ages + " in " + years);
        }
        int shift = Math.min(STEP, years.size() / 6);
        int trim = (ages.size() + 4) / 8;
        int clip = Math.min(shift, ages.size() / 6);
        return new RobustnessPlan(
                List.of(1e-6, 1e-8, 1e-10),
                IntStream.range(0, 3)
                        .mapToObj(i -> new YearRange(years.first() + i * shift, years.last() - (2 - i) * shift))
                        .toList(),
                IntStream.range(0, 3)
                        .mapToObj(i -> new AgeRange(ages.first() + i * trim, ages.last() - i * trim))
                        .toList(),
                List.of(0, clip, 2 * clip));
    }
}
