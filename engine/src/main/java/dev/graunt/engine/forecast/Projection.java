package dev.graunt.engine.forecast;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Basis;
import dev.graunt.engine.data.CentralRates;
import dev.graunt.engine.data.Improvement;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.FittedTerm;
import dev.graunt.engine.fit.ModelSettings;
import dev.graunt.engine.fit.OwnProjection;
import dev.graunt.engine.forecast.ForecastSettings.DriftUncertainty;
import dev.graunt.engine.model.Axis;
import dev.graunt.engine.numeric.Workers;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import dev.graunt.engine.timeseries.FittedProcess;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A fit with the processes that carry it into the future. The central projection sets every innovation to zero, and
 * costs about a millisecond. Immutable.
 */
public final class Projection {
    private static final Replicate OWN_NUMBERS = new Replicate(Map.of());
    private static final TermAnnuity USUAL_ANNUITY = new TermAnnuity(65, 25);

    /** From about this age on, the logit of mortality is close to a line. */
    private static final int YOUNGEST_LINEAR_AGE = 40;

    private final Fit fit;
    private final Settings settings;
    private final List<Adjustment> adjustments;
    private final int replicates;
    private final YearRange years;
    private final YearRange reach;
    private final List<String> warnings = new ArrayList<>();
    private final Scenarios scenarios;
    private final Scenarios.Block central;
    private final Lives lives;

    private Projection(Fit fit, Settings settings, List<Adjustment> adjustments, List<Replicate> refits) {
        if (!fit.converged()) {
            throw new IllegalArgumentException("the fit of " + fit.name() + " did not converge ("
                    + fit.convergence().reason() + "), so nothing is forecast from it");
        }
        this.fit = fit;
        this.settings = settings;
        this.adjustments = List.copyOf(adjustments);
        int last = fit.years().last();
        years = new YearRange(last + 1, last + settings.get(ForecastSettings.HORIZON));
        int lifetime =
                Lives.limitingAge(fit.ages()) - fit.ages().clamp(annuity().age());
        reach = new YearRange(last, Math.max(years.last(), last + lifetime));
        long seed = settings.get(WindowSettings.SEED);
        double[] observed = observedJumpOff();
        Optional<OwnProjection> own = fit.ownProjection(reach.size() - 1);
        replicates = own.isPresent() ? 0 : refits.size();
        if (own.isPresent()) {
            adjusted(List.of());
            scenarios = new OwnScenarios(fit, own.get(), reach, observed, seed);
            if (!refits.isEmpty()) {
                warnings.add(
                        "the fan of " + fit.name() + " has parameter uncertainty of its own, and uses no replicates");
            }
        } else {
            TermLayout layout = new TermLayout(fit, reach.last(), observed);
            Processes processes = new Processes(fit, settings, OWN_NUMBERS, hasDriftUncertainty());
            processes.ofFit().forEach(process -> warnings.addAll(process.warnings()));
            scenarios = new IndexScenarios(
                    layout,
                    new ParameterSet(layout, OWN_NUMBERS, adjusted(processes.ofFit())),
                    refits.stream()
                            .map(refit -> new ParameterSet(layout, refit, adjusted(processes.of(refit))))
                            .toList(),
                    seed,
                    hasDriftUncertainty());
            if (layout.projected.isEmpty() && refits.isEmpty()) {
                warnings.add(fit.name() + " has no random index, so its fan has no width without a bootstrap");
            }
        }
        if (fit.ages().first() < YOUNGEST_LINEAR_AGE
                && fit.terms().stream().noneMatch(term -> term.ageEstimated() || term.axis() == Axis.CELL)) {
            warnings.add("a model without a free age shape describes ages below " + YOUNGEST_LINEAR_AGE + " poorly");
        }
        central = scenarios.central(fit.ages(), reach);
        lives = new Lives(fit.link(), fit.ages(), reach, central);
    }

    /**
     * Estimates the processes that the settings name.
     *
     * @throws IllegalArgumentException when the fit did not converge, or an index is too short for its process
     */
    public static Projection of(Fit fit, Settings settings) {
        return of(fit, settings, List.of(), List.of());
    }

    /**
     * The same with parameters of the processes set by hand, and with bootstrap replicates behind the paths. The central
     * projection stays on the fit's own parameters.
     */
    @Internal
    public static Projection of(Fit fit, Settings settings, List<Adjustment> adjustments, List<Replicate> replicates) {
        return new Projection(fit, settings, adjustments, replicates);
    }

    public Fit fit() {
        return fit;
    }

    public Settings settings() {
        return settings;
    }

    /** From the year after the data to the horizon. */
    public YearRange years() {
        return years;
    }

    /** The bootstrap replicates behind the paths. */
    @Internal
    public int replicates() {
        return replicates;
    }

    /** Whether each path draws its own drifts, means and trends. */
    @Internal
    public boolean hasDriftUncertainty() {
        DriftUncertainty choice = settings.get(ForecastSettings.DRIFT_UNCERTAINTY);
        return choice == DriftUncertainty.ON || (choice == DriftUncertainty.AUTO && replicates > 0);
    }

    /** The annuity of the settings, or the default for the fitted ages. */
    @Internal
    public TermAnnuity annuity() {
        int age = fit.ages().clamp(USUAL_ANNUITY.age());
        return settings.get(ForecastSettings.ANNUITY)
                .orElseGet(() -> new TermAnnuity(age, Math.min(USUAL_ANNUITY.term(), AgeRange.MAX_AGE - age)));
    }

    public CentralRates central() {
        return new CentralRates(rates(central, years));
    }

    /** The first year's improvement is from the model's own rates in the data's last year. */
    public Improvement centralImprovement(Basis basis) {
        return Improvement.of(basis, new CentralRates(rates(central, new YearRange(reach.first(), years.last()))));
    }

    /** The value of the settings' annuity on the central projection, at their rate of interest. */
    public double centralAnnuity() {
        TermAnnuity annuity = annuity();
        return Lives.annuity(
                lives.survivors(central, fittedAge("the annuity", annuity.age()), years.first(), 1),
                annuity.term(),
                settings.get(ForecastSettings.INTEREST))[0];
    }

    /** The complete expectation of life at a fitted age, on the central rates of one projected year. */
    public double periodLifeExpectancy(int age, int year) {
        if (!years.contains(year)) {
            throw new IllegalArgumentException("the year " + year + " is outside the projected years " + years);
        }
        return Lives.expectancy(lives.survivors(central, fittedAge("life expectancy", age), year, 0))[0];
    }

    /** The estimated processes, after any adjustments; none for a model that projects itself. */
    @Internal
    public List<FittedProcess> processes() {
        return scenarios instanceof IndexScenarios indexed ? indexed.own().processes : List.of();
    }

    /** Whether the model brings its own projection, with its own parameter uncertainty. */
    @Internal
    public boolean projectsItself() {
        return scenarios instanceof OwnScenarios;
    }

    /** The settings that were changed although this model has no term that they apply to. */
    @Internal
    public List<Setting<?>> idleSettings() {
        List<Axis> axes = scenarios instanceof IndexScenarios indexed
                ? indexed.layout().projected.stream().map(FittedTerm::axis).toList()
                : List.of();
        List<Setting<?>> idle = new ArrayList<>();
        if (!axes.contains(Axis.YEAR)) {
            idle.add(ForecastSettings.PERIOD_PROCESS);
        }
        if (!axes.contains(Axis.COHORT)) {
            idle.add(ForecastSettings.COHORT_PROCESS);
        }
        if (axes.isEmpty()) {
            idle.add(ForecastSettings.PROCESS_YEARS);
        }
        if (projectsItself()) {
            idle.addAll(List.of(ForecastSettings.REPLICATES, ForecastSettings.DRIFT_UNCERTAINTY));
        }
        if (fit.improvement().isEmpty()) {
            idle.add(ModelSettings.APPROACH);
        }
        idle.removeIf(setting -> !settings.overrides().containsKey(setting.key()));
        return List.copyOf(idle);
    }

    /** The process of each index, and each adjustment, in words. */
    public List<String> descriptions() {
        List<String> all = new ArrayList<>(scenarios.descriptions());
        adjustments.forEach(adjustment -> all.add(adjustment.toString()));
        return List.copyOf(all);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public Simulation simulate() {
        return simulate(Workers.ONE);
    }

    public Simulation simulate(Workers workers) {
        return new Simulation(this, workers, PathStore.spareNumbers(this));
    }

    Scenarios scenarios() {
        return scenarios;
    }

    Scenarios.Block centralBlock() {
        return central;
    }

    Lives lives() {
        return lives;
    }

    /** From the data's last year to the horizon, or to the end of the annuitant's life if that is later. */
    YearRange reach() {
        return reach;
    }

    int fittedAge(String subject, int age) {
        if (!fit.ages().contains(age)) {
            throw new IllegalArgumentException(
                    subject + " starts at age " + age + ", outside the fitted ages " + fit.ages());
        }
        return age;
    }

    double rate(double predictor) {
        return fit.link().centralRate(Lives.bounded(predictor));
    }

    private Surface rates(Scenarios.Block block, YearRange some) {
        double[] value = new double[1];
        return Surface.of(fit.ages(), some, (age, year) -> {
            block.predictor(age, year, value);
            return rate(value[0]);
        });
    }

    private double[] observedJumpOff() {
        AgeRange ages = fit.ages();
        double[] observed = new double[ages.size()];
        Arrays.fill(observed, Double.NaN);
        if (settings.get(ForecastSettings.JUMP_OFF) == ForecastSettings.JumpOff.FITTED) {
            return observed;
        }
        MortalityData data = fit.data();
        CentralRates crude = data.crudeRates();
        int year = fit.lastWeightedYear();
        Arrays.setAll(observed, x -> {
            double rate = crude.at(ages.first() + x, year);
            return rate > 0 ? fit.link().predictor(rate) : Double.NaN;
        });
        List<Integer> without = IntStream.rangeClosed(ages.first(), ages.last())
                .filter(age -> Double.isNaN(observed[age - ages.first()]))
                .boxed()
                .toList();
        if (!without.isEmpty()) {
            warnings.add(
                    "the ages " + without + " have no observed deaths in " + year + ", and start from fitted rates");
        }
        return observed;
    }

    private List<FittedProcess> adjusted(List<FittedProcess> estimated) {
        List<FittedProcess> processes = new ArrayList<>(estimated);
        List<String> names =
                estimated.stream().flatMap(process -> process.names().stream()).toList();
        for (Adjustment adjustment : adjustments) {
            if (!names.contains(adjustment.index())) {
                throw new IllegalArgumentException(adjustment.lever().label() + ": " + fit.name()
                        + " has no projected index '" + adjustment.index() + "'; it has "
                        + (names.isEmpty() ? "none" : String.join(", ", names)));
            }
            processes.replaceAll(process -> {
                int row = process.names().indexOf(adjustment.index());
                return row < 0 ? process : process.with(row, adjustment.lever(), adjustment.value());
            });
        }
        return List.copyOf(processes);
    }
}
