package dev.graunt.engine.scale;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Resources;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.ShockSettings;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How far a method's range reaches on either side, in ln q. At h years beyond the data it is the root of
 * (start + perYear h)^2 + h (ofVolatility v)^2, where v is the series' {@linkplain Volatility volatility}.
 */
@Internal
public record RangeWidth(double start, double perYear, double ofVolatility) {
    public static final double LEVEL = 0.9;

    /** The widths are set on outcomes up to so many years ahead. */
    public static final int TESTED_YEARS = 20;

    /** The widths are set at ages 55-94. Younger ages have over twice the errors, and the oldest hardly improve. */
    private static final AgeCurve BY_AGE = AgeCurve.parse("30:2.5,45:2.2,55:1,95:1,115:0");

    /** The last column repeats, so the reach goes on in a straight line. It is right again after so many years. */
    private static final int LAST_COLUMN_YEARS = 10;

    private static final Map<String, RangeWidth> BUILT_IN =
            Resources.lines(RangeWidth.class, "range-widths.csv").stream()
                    .map(line -> line.split(",", -1))
                    .collect(Collectors.toUnmodifiableMap(
                            cells -> cells[0],
                            cells -> new RangeWidth(
                                    Double.parseDouble(cells[1]),
                                    Double.parseDouble(cells[2]),
                                    Double.parseDouble(cells[3]))));

    /** The name under which a method's errors are kept: its own, or model:NAME. */
    public static String nameOf(Settings settings) {
        ScaleMethod method = settings.get(ScaleSettings.METHOD);
        return method == ScaleMethod.MODEL ? "model:" + settings.get(ScaleSettings.MODEL) : method.label();
    }

    static RangeWidth of(Settings settings) {
        return Objects.requireNonNull(
                BUILT_IN.get(nameOf(settings)), "graunt derive ranges gives every method its width");
    }

    public double reach(int horizon, double volatility) {
        double steady = start + perYear * horizon;
        return Math.sqrt(steady * steady + horizon * ofVolatility * ofVolatility * volatility * volatility);
    }

    /** The line that the engine keeps for a method. */
    public String line(String name) {
        return String.format(Locale.ROOT, "%s,%.4f,%.5f,%.3f", name, start, perYear, ofVolatility);
    }

    /** The range opens after the last year with weight. Its horizon counts from the last that told of the trend. */
    Scale.Range around(Scale scale, Calibration calibration) {
        MortalityData data = calibration.scaleData().excluding(calibration.leftOutYears());
        int lastKnown = Scales.weightedYears(data, 1).last();
        int lastTrend = Scales.weightedYears(data.excluding(ShockSettings.overlaidYears(calibration.settings())), 1)
                .last();
        double volatility = Volatility.of(calibration);
        YearRange years = scale.years();
        IntToDoubleFunction reached = year -> year <= lastKnown ? 0 : reach(year - lastTrend, volatility);
        double[] steps = IntStream.rangeClosed(years.first(), years.last())
                .mapToDouble(year -> {
                    int span = year == years.last() ? LAST_COLUMN_YEARS : 1;
                    return (reached.applyAsDouble(year - 1 + span) - reached.applyAsDouble(year - 1)) / span;
                })
                .toArray();
        ByAge byAge = ByAge.of(scale.ages(), BY_AGE::at);
        IntFunction<Surface> side = sign -> Surface.of(scale.ages(), years, (age, year) -> {
            double rate = scale.rates().at(age, year);
            return rate - (1 - rate) * Math.expm1(sign * byAge.at(age) * steps[year - years.first()]);
        });
        return new Scale.Range(side.apply(1), side.apply(-1), LEVEL, TESTED_YEARS);
    }
}
