package dev.graunt.engine.scale;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.MortalityData;
import java.util.Arrays;

/** Tells deaths that are sums of pensions from counts of lives, by their noise. */
@Internal
public final class Amounts {
    /** Lives that are counted twice, or differ from year to year, give a dispersion of a few. */
    private static final double MOST_FOR_LIVES = 10;

    private Amounts() {}

    /** What one death counts for: 1 for lives, and for amounts their median {@link Dispersion} over the ages. */
    public static double ofADeath(MortalityData data) {
        double[] byAge = ByAge.array(data.ages(), new Dispersion(data)::at);
        Arrays.sort(byAge);
        double median = byAge[byAge.length / 2];
        return median > MOST_FOR_LIVES ? median : 1;
    }
}
