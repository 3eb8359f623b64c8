package dev.graunt.engine.score;

import dev.graunt.engine.data.Basis;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.scale.Amounts;
import dev.graunt.engine.scale.Scale;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.stat.regression.SimpleRegression;

/** Two plain forecasts that any method should beat. Each gives one rate an age, and has no range. */
public final class Yardsticks {
    public static final String LEE_CARTER = "lee-carter";
    public static final String TREND = "trend-15";

    private static final int TREND_YEARS = 15;

    private Yardsticks() {}

    /** Both, on the windows that the settings cut. They leave out every year that those treat as a shock. */
    public static List<Contender> under(Settings settings) {
        return List.of(
                new Contender(LEE_CARTER, settings, Yardsticks::leeCarter),
                new Contender(TREND, settings, Yardsticks::trend));
    }

    /** Lee and Carter (1992) by singular value decomposition, with the drift from the first year to the last. */
    private static Scale leeCarter(Calibration calibration) {
        MortalityData data = cells(calibration);
        int[] years = years(data);
        double[][] centred = new double[data.ages().size()][];
        for (int a = 0; a < centred.length; a++) {
            int age = data.ages().first() + a;
            double[] logs = IntStream.of(years)
                    .mapToDouble(year -> logRate(data, age, year))
                    .toArray();
            double mean = Arrays.stream(logs).filter(Double::isFinite).average().orElse(0);
            centred[a] = Arrays.stream(logs)
                    .map(log -> Double.isFinite(log) ? log - mean : 0)
                    .toArray();
        }
        SingularValueDecomposition parts = new SingularValueDecomposition(MatrixUtils.createRealMatrix(centred));
        double[] ofAge = parts.getU().getColumn(0);
        double[] ofYear = parts.getV().getColumn(0);
        double drift = parts.getSingularValues()[0]
                * (ofYear[years.length - 1] - ofYear[0])
                / (years[years.length - 1] - years[0]);
        return steady(LEE_CARTER, data, years, age -> ofAge[age - data.ages().first()] * drift);
    }

    /** Each age's least-squares line through ln m. */
    private static Scale trend(Calibration calibration) {
        MortalityData data = cells(calibration);
        int[] all = years(data);
        int[] years = Arrays.copyOfRange(all, Math.max(0, all.length - TREND_YEARS), all.length);
        return steady(TREND, data, years, age -> {
            SimpleRegression line = new SimpleRegression();
            IntStream.of(years)
                    .filter(year -> data.hasWeight(age, year))
                    .forEach(year -> line.addData(year, logRate(data, age, year)));
            return line.getN() < 2 ? 0 : line.getSlope();
        });
    }

    /** The steady change in ln m as a fall in q, at the rate of the last five years. */
    private static Scale steady(String name, MortalityData data, int[] years, IntToDoubleFunction change) {
        int last = years[years.length - 1];
        return new Scale(name, Surface.of(data.ages(), new YearRange(last, last), (age, ignored) -> {
            double m = Math.exp(Arrays.stream(years, Math.max(0, years.length - 5), years.length)
                    .mapToDouble(year -> logRate(data, age, year))
                    .filter(Double::isFinite)
                    .average()
                    .orElse(0));
            return Basis.Q.between(m, m * Math.exp(change.applyAsDouble(age)));
        }));
    }

    /** Amounts are turned into lives, so that half a death means the same for both. */
    private static MortalityData cells(Calibration calibration) {
        MortalityData data = calibration.scaleData().excluding(calibration.treatedYears());
        double death = Amounts.ofADeath(data);
        UnaryOperator<Surface> lives =
                counts -> Surface.of(data.ages(), data.years(), (age, year) -> counts.at(age, year) / death);
        return new MortalityData(
                lives.apply(data.deaths()), lives.apply(data.exposure()), data.excludedYears(), data.ungroupedYears());
    }

    private static int[] years(MortalityData data) {
        int[] years = data.weightedYears();
        if (years.length < 2) {
            throw new IllegalArgumentException(
                    "a trend needs two ordinary years, and " + data.years() + " has " + years.length);
        }
        return years;
    }

    /** A cell without deaths counts as having half of one. */
    private static double logRate(MortalityData data, int age, int year) {
        return data.hasWeight(age, year)
                ? Math.log(Math.max(0.5, data.deaths().at(age, year))
                        / data.exposure().at(age, year))
                : Double.NaN;
    }
}
