package dev.graunt.engine.forecast;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.Labelled;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.timeseries.ProcessChoice;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The assumptions of a forecast and of its bootstrap. */
@Internal
public final class ForecastSettings {
    /** The rates that a projection starts from. */
    public enum JumpOff implements Labelled {
        FITTED,
        OBSERVED
    }

    /** Whether each path draws its own drift from the distribution of the estimate; with replicates, its volatility too. */
    enum DriftUncertainty implements Labelled {
        /** On with bootstrap replicates, and off without. */
        AUTO,
        ON,
        OFF
    }

    /** How a bootstrap replicate draws its deaths. */
    public enum Resampling implements Labelled {
        /** Poisson around the observed deaths (Brouhns, Denuit and Van Keilegom, 2005). */
        SEMIPARAMETRIC,
        /** The fitted deaths with deviance residuals drawn from all cells (Koissi, Shapiro and Högnäs, 2006). */
        RESIDUAL
    }

    static final int MAX_HORIZON = 150;
    private static final int MAX_LEVELS = 19;

    public static final Setting<Integer> HORIZON =
            Setting.integer("horizon", 50, 1, MAX_HORIZON, "How many years to project.");
    public static final Setting<Integer> PATHS =
            Setting.integer("paths", 1000, 2, 1_000_000, "How many paths to simulate.");
    public static final Setting<List<Double>> LEVELS = new Setting<>(
            "quantiles",
            "0.025,0.05,0.25,0.5,0.75,0.95,0.975",
            "The probabilities of the quantiles in each fan.",
            ForecastSettings::parseLevels,
            levels -> levels.stream().map(Setting::print).collect(Collectors.joining(",")));
    /** Empty for the default, which depends on the fitted ages. */
    static final Setting<Optional<TermAnnuity>> ANNUITY = new Setting<>(
            "annuity",
            "auto",
            "The annuity to value, as AGE:YEARS; auto is 65:25, or from the fitted age nearest to 65.",
            text -> text.equalsIgnoreCase("auto") ? Optional.empty() : Optional.of(TermAnnuity.parse(text)),
            annuity -> annuity.map(TermAnnuity::toString).orElse("auto"));

    public static final Setting<Double> INTEREST =
            Setting.number("interest", 0.04, -0.2, 0.5, "The yearly rate of interest for a forecast's annuity.");
    public static final Setting<ProcessChoice> PERIOD_PROCESS = Setting.of(
            "period-process",
            "auto",
            "For the period indexes: random-walk, var, var-trend, arima:P,D,Q[:none|:trend] or bic[:D].",
            ForecastSettings::parsePeriodProcess);
    public static final Setting<ProcessChoice> COHORT_PROCESS = Setting.of(
            "cohort-process",
            "auto",
            "For the cohort index: arima:P,D,Q[:none|:trend], bic[:D] or bayesian.",
            ProcessChoice::parse);
    public static final Setting<Integer> PROCESS_YEARS = Setting.integer(
            "process-years", 0, 0, 250, "Estimate the processes on so many of the latest years only; 0 takes all.");
    public static final Setting<JumpOff> JUMP_OFF =
            Setting.choice("jump-off", JumpOff.FITTED, "The rates that a forecast starts from: fitted or observed.");
    public static final Setting<DriftUncertainty> DRIFT_UNCERTAINTY = Setting.choice(
            "drift-uncertainty",
            DriftUncertainty.AUTO,
            "Whether fans allow for the error in estimated drifts: on, off, or auto for on with a bootstrap.");
    public static final Setting<Integer> REPLICATES = Setting.integer(
            "bootstrap", 0, 0, 100_000, "How many bootstrap replicates give the uncertainty of a model's parameters.");
    public static final Setting<Resampling> RESAMPLING = Setting.choice(
            "bootstrap-method", Resampling.SEMIPARAMETRIC, "How replicates are drawn: semiparametric or residual.");

    /** The settings of the bootstrap alone. */
    public static final List<Setting<?>> BOOTSTRAP = List.of(REPLICATES, RESAMPLING);

    /** The settings that decide the distribution of future rates. */
    public static final List<Setting<?>> PROJECTING =
            List.of(PERIOD_PROCESS, COHORT_PROCESS, PROCESS_YEARS, JUMP_OFF, DRIFT_UNCERTAINTY, REPLICATES, RESAMPLING);

    public static final List<Setting<?>> ALL = Stream.<Setting<?>>concat(
                    Stream.of(HORIZON, PATHS, LEVELS, ANNUITY, INTEREST), PROJECTING.stream())
            .toList();

    private ForecastSettings() {}

    private static List<Double> parseLevels(String text) {
        List<Double> levels = Stream.of(text.split(",", -1))
                .map(Setting::parseNumber)
                .distinct()
                .sorted()
                .toList();
        if (levels.size() > MAX_LEVELS || levels.get(0) <= 0 || levels.get(levels.size() - 1) >= 1) {
            throw new IllegalArgumentException(
                    "expected up to " + MAX_LEVELS + " probabilities between 0 and 1, got '" + text + "'");
        }
        return levels;
    }

    private static ProcessChoice parsePeriodProcess(String text) {
        ProcessChoice choice = ProcessChoice.parse(text);
        if (choice.equals(ProcessChoice.Named.BAYESIAN)) {
            throw new IllegalArgumentException("bayesian is a process for the cohort index alone");
        }
        return choice;
    }
}
