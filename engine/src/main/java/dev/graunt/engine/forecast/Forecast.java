package dev.graunt.engine.forecast;

import dev.graunt.engine.data.CentralRates;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import java.util.ArrayList;
import java.util.List;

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
        return new Forecast(
                fit.name(),
                projection.descriptions(),
                simulation.paths(),
                projection.replicates(),
                projection.settings().get(WindowSettings.SEED),
                fit.data().crudeRates(),
                fit.rates(),
                projection.central(),
                simulation.rates(),
                simulation.indexes(),
                measures,
                warnings);
    }

    /** The probabilities of every list of quantiles, rising. */
    public List<Double> levels() {
        return rates.levels();
    }
}
