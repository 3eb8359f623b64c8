package dev.graunt.engine.forecast;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.FittedTerm;
import dev.graunt.engine.model.Axis;
import dev.graunt.engine.model.IndexProcess;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.timeseries.Arima;
import dev.graunt.engine.timeseries.ArimaOrder;
import dev.graunt.engine.timeseries.BayesianCohort;
import dev.graunt.engine.timeseries.FittedProcess;
import dev.graunt.engine.timeseries.IndexSeries;
import dev.graunt.engine.timeseries.ProcessChoice;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Chooses and estimates the processes of a fit's indexes, and estimates the same ones again for each replicate. */
final class Processes {
    private static final int LIFE_TABLE_YEARS = 10;

    /** Terms whose indexes follow one process together. */
    private record Group(ProcessChoice choice, List<FittedTerm> terms) {}

    private final int firstYear;
    private final int lastYear;
    private final AgeRange ages;
    private final IntToDoubleFunction observedShare;
    /** The indexes whose drift a fixed trend has taken, with its uncertainty, which they are given back. */
    private final List<String> detrended;

    private final List<Group> groups = new ArrayList<>();
    private final List<FittedProcess> ofFit = new ArrayList<>();

    Processes(Fit fit, Settings settings, Replicate own, boolean driftUncertainty) {
        int latest = settings.get(ForecastSettings.PROCESS_YEARS);
        ages = fit.ages();
        lastYear = fit.lastWeightedYear();
        firstYear = latest == 0 ? fit.years().first() : lastYear - latest + 1;
        observedShare = observedShare(fit);
        List<FittedTerm> terms = Replicate.projectedTerms(fit).stream()
                .filter(FittedTerm::isProjected)
                .toList();
        boolean modelsOwn = settings.get(ForecastSettings.PERIOD_PROCESS).equals(ProcessChoice.Named.AUTO);
        detrended = terms.stream()
                .filter(term -> driftUncertainty && modelsOwn && term.axis() == Axis.YEAR)
                .map(FittedTerm::indexName)
                .toList();
        ProcessChoice period = choice(
                settings.get(ForecastSettings.PERIOD_PROCESS), fit.dynamics().period());
        ProcessChoice cohort = choice(
                settings.get(ForecastSettings.COHORT_PROCESS), fit.dynamics().cohort());
        settle(
                new Group(
                        period,
                        terms.stream().filter(term -> term.axis() == Axis.YEAR).toList()),
                own);
        terms.stream()
                .filter(term -> term.axis() == Axis.COHORT)
                .forEach(term -> settle(new Group(cohort, List.of(term)), own));
    }

    List<FittedProcess> ofFit() {
        return ofFit.stream().map(this::withTrendUncertainty).toList();
    }

    /** An order that was chosen by BIC stays the fit's own. */
    List<FittedProcess> of(Replicate replicate) {
        return groups.stream()
                .flatMap(group -> estimate(group, replicate).stream())
                .map(this::withTrendUncertainty)
                .toList();
    }

    private FittedProcess withTrendUncertainty(FittedProcess process) {
        return process instanceof Arima arima && detrended.containsAll(arima.names())
                ? arima.withUncertainZeroDrift()
                : process;
    }

    private void settle(Group group, Replicate own) {
        if (group.terms().isEmpty()) {
            return;
        }
        for (FittedProcess process : estimate(group, own)) {
            ofFit.add(process);
            groups.add(new Group(
                    process instanceof Arima arima ? new ProcessChoice.Given(arima.order()) : group.choice(),
                    group.terms().stream()
                            .filter(term -> process.names().contains(term.indexName()))
                            .toList()));
        }
    }

    private List<FittedProcess> estimate(Group group, Replicate replicate) {
        List<IndexSeries> series = group.terms().stream()
                .map(term -> new IndexSeries(term.indexName(), term.firstIndex(), replicate.index(term))
                        .from(firstYear - (term.axis() == Axis.COHORT ? ages.last() : 0)))
                .toList();
        return group.choice().equals(ProcessChoice.Named.BAYESIAN)
                ? List.of(BayesianCohort.estimate(series.get(0), observedShare, lastYear - ages.last()))
                : group.choice().estimate(series);
    }

    private static ProcessChoice choice(ProcessChoice asked, IndexProcess modelsOwn) {
        if (!asked.equals(ProcessChoice.Named.AUTO)) {
            return asked;
        }
        return switch (modelsOwn.kind()) {
            case RANDOM_WALK -> ProcessChoice.Named.RANDOM_WALK;
            case VAR -> ProcessChoice.Named.VAR;
            case BAYESIAN -> ProcessChoice.Named.BAYESIAN;
            case ARIMA ->
                new ProcessChoice.Given(new ArimaOrder(
                        modelsOwn.p(),
                        modelsOwn.d(),
                        modelsOwn.q(),
                        modelsOwn.constant() ? ArimaOrder.Level.MEAN : ArimaOrder.Level.NONE));
        };
    }

    /** The share of a life table's deaths over the fitted ages that falls at the ages where a cohort had weight. */
    private static IntToDoubleFunction observedShare(Fit fit) {
        AgeRange ages = fit.ages();
        Surface weights = fit.weights();
        int last = fit.lastWeightedYear();
        double[] dying = new double[ages.size()];
        double alive = 1;
        for (int age = ages.first(); age <= ages.last(); age++) {
            double deaths = 0;
            double exposure = 0;
            for (int year = Math.max(fit.years().first(), last - LIFE_TABLE_YEARS + 1); year <= last; year++) {
                if (fit.data().hasWeight(age, year)) {
                    deaths += fit.data().deaths().at(age, year);
                    exposure += fit.data().exposure().at(age, year);
                }
            }
            dying[age - ages.first()] = exposure > 0 ? -alive * Math.expm1(-deaths / exposure) : 0;
            alive -= dying[age - ages.first()];
        }
        double all = 1 - alive;
        return cohort -> {
            double seen = 0;
            for (int age = ages.first(); age <= ages.last(); age++) {
                if (weights.covers(age, cohort + age) && weights.at(age, cohort + age) > 0) {
                    seen += dying[age - ages.first()];
                }
            }
            return all > 0 ? seen / all : 0;
        };
    }
}
