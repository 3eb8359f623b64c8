package dev.graunt.engine.scale;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.ShockSettings;
import dev.graunt.engine.shock.Shocks;
import java.util.OptionalDouble;

/**
 * How unsteady a series has been, as a yearly standard deviation of ln m. It is the root mean square distance of the
 * five-year changes of its level, at ages 55-94, from a steady fall of 1.5% a year. Chance in the deaths is part of it.
 */
@Internal
public final class Volatility {
    private static final AgeRange AGES = new AgeRange(55, 94);
    private static final int SPAN = 5;
    private static final double STEADY_FALL = 0.015;

    /** Beyond it a range would say nothing, and its rates would leave the possible. */
    private static final double HIGHEST = 0.5;

    private Volatility() {}

    /** Years that the settings treat as shocks do not count. A short series is taken over shorter spans. */
    public static double of(Calibration calibration) {
        MortalityData all = calibration
                .scaleData()
                .excluding(calibration
                        .leftOutYears()
                        .plus(ShockSettings.overlaidYears(calibration.settings())
                                .years()));
        MortalityData data = all.slice(all.ages().intersect(AGES).orElse(all.ages()), all.years());
        Shocks.Change change = Shocks.levels(data);
        YearSet years = YearSet.of(data.weightedYears());
        for (int span = Math.min(SPAN, years.years().size() / 2); span > 0; span--) {
            int back = span;
            OptionalDouble squares = years.years().stream()
                    .filter(year -> years.contains(year - back))
                    .mapToDouble(year -> Math.pow(change.between(year - back, year) + back * STEADY_FALL, 2) / back)
                    .filter(Double::isFinite)
                    .average();
            if (squares.isPresent()) {
                return Math.min(HIGHEST, Math.sqrt(squares.getAsDouble()));
            }
        }
        return HIGHEST;
    }
}
