package dev.graunt.engine.forecast;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.CentralRates;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A model's whole forecast of central death rates.
 *
 * @param processes the process of each index, in words
 * @param replicates the bootstrap replicates behind the paths; 0 means that the parameters are taken as known
 * @param observed crude rates over the fitted years
 * @param central from the year after the data
 */
public record Forecast(
        String model,
        List<String> processes,
        int paths,
        int replicates,
        long seed,
        CentralRates observed,
        CentralRates fitted,
        CentralRates central,
        Fan rates,
        List<IndexFan> indexes,
        LifeMeasures measures,
        List<String> warnings) {
    private static final int OLD_ENOUGH_TO_CLOSE = 80;
    private static final int SHORTEST_TREND = 20;
    private static final double FASTEST_FALL = 0.06;
    private static final double FASTEST_RISE = 0.02;

    @Internal
    public Forecast {
        processes = List.copyOf(processes);
        indexes = List.copyOf(indexes);
        warnings = List.copyOf(warnings);
    }

    /**
     * The forecast with the fit's parameters taken as known, on the caller's thread.
     *
     * @throws IllegalArgumentException when the fit did not converge, an index is too short for its process, or the
     *     annuity starts outside the fitted ages
     */
    public static Forecast of(Fit fit, Settings settings) {
        return of(Projection.of(fit, settings).simulate(), List.of());
    }

    /** The forecast of any simulation, with what else its user should be warned of. */
    public static Forecast of(Simulation simulation, List<String> otherWarnings) {
        Projection projection = simulation.projection();
        Fit fit = projection.fit();
        LifeMeasures measures = simulation.lifeMeasures();
        List<String> warnings = new ArrayList<>(otherWarnings);
        warnings.addAll(projection.warnings());
        TermAnnuity annuity = projection.annuity();
        int lastAge = fit.ages().last();
        if (annuity.age() + annuity.term() - 1 > lastAge) {
            warnings.add("the annuity " + annuity + " runs past the last fitted age, " + lastAge
                    + ", and uses extrapolated rates beyond it");
        }
        if (lastAge < OLD_ENOUGH_TO_CLOSE) {
            warnings.add("life expectancy rests largely on rates extrapolated above age " + lastAge);
        }
        CentralRates central = projection.central();
        implausiblePace(central).ifPresent(warnings::add);
        return new Forecast(
                fit.name(),
                projection.descriptions(),
                simulation.paths(),
                projection.replicates(),
                projection.settings().get(WindowSettings.SEED),
                fit.data().crudeRates(),
                fit.rates(),
                central,
                simulation.rates(),
                simulation.indexes(),
                measures,
                warnings);
    }

    /** The probabilities of every list of quantiles, rising. */
    public List<Double> levels() {
        return rates.levels();
    }

    /** Trends that cancel in the fitted years, as those of a period and a cohort index can, part in the projection. */
    private static Optional<String> implausiblePace(CentralRates central) {
        AgeRange ages = central.surface().ages();
        YearRange years = central.surface().years();
        for (int age = ages.first(); age <= ages.last() && years.size() >= SHORTEST_TREND; age++) {
            double ratio = central.at(age, years.last()) / central.at(age, years.first());
            double fall = 1 - Math.pow(ratio, 1.0 / (years.size() - 1));
            if (fall > FASTEST_FALL || -fall > FASTEST_RISE) {
                return Optional.of(String.format(
                        Locale.ROOT,
                        "mortality at age %d is projected to %s by %.1f%% a year until %d, which is hard to believe",
                        age,
                        fall > 0 ? "fall" : "rise",
                        100 * Math.abs(fall),
                        years.last()));
            }
        }
        return Optional.empty();
    }
}
