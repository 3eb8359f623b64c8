package dev.graunt.engine.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.model.Approach;
import dev.graunt.engine.model.Axis;
import dev.graunt.engine.model.Constraint;
import dev.graunt.engine.model.Constraint.Weighting;
import dev.graunt.engine.model.Likelihood;
import dev.graunt.engine.model.ModelSpec;
import dev.graunt.engine.model.Structure;
import dev.graunt.engine.numeric.RandomStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** What holds for every declaration, on windows of Danish data with holes, an excluded year and clipped cohorts. */
class FitPropertiesTest {
    private record Case(ModelSpec spec, MortalityData data, FitOptions options) {
        static Case of(long seed) {
            Random random = new Random(seed);
            int age = 50 + random.nextInt(20);
            int year = 1974 + random.nextInt(12);
            MortalityData whole = TestData.denmark(random.nextBoolean() ? "male" : "female")
                    .slice(
                            new AgeRange(age, age + 14 + random.nextInt(12)),
                            new YearRange(year, year + 17 + random.nextInt(10)));
            MortalityData data = Samples.withDeaths(whole, Double.NaN, (x, t) -> random.nextInt(80) == 0)
                    .excluding(random.nextBoolean() ? YearSet.NONE : YearSet.of(year + random.nextInt(18)));
            FitOptions options = FitOptions.DEFAULTS
                    .withClipCohorts(random.nextInt(4))
                    .withApproach(List.of(Approach.values()).get(random.nextInt(2)))
                    .withLikelihood(List.of(Likelihood.values()).get(random.nextInt(3)));
            return new Case(Samples.DECLARED.get(random.nextInt(Samples.DECLARED.size())), data, options);
        }

        Fit fit() {
            Fit fit = Model.of(spec).fit(data, options);
            // On so few cells m2 and rh may have no maximum; every other model has to find its own.
            if (List.of("m2", "rh").contains(spec.name())) {
                Assume.that(fit.converged() && fit.warnings().isEmpty());
            }
            assertThat(fit.converged()).as("%s: %s", fit, fit.convergence()).isTrue();
            return fit;
        }

        boolean crude() {
            return spec.improvement() && options.approach() == Approach.CRUDE;
        }
    }

    @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
    void theConstraintsAreMet(@ForAll long seed) {
        Case sample = Case.of(seed);
        Fit fit = sample.fit();
        Structure declared = sample.spec().structure();
        Structure solved =
                sample.spec().improvement() && !sample.crude() ? ImprovementForms.ofRates(declared) : declared;
        assertThat(fit.constraints()).hasSameSizeAs(solved.constraints());
        for (Constraint constraint : solved.constraints()) {
            Parameter vector = fit.parameter(constraint.parameter());
            int[] known = IntStream.rangeClosed(vector.first(), vector.last())
                    .filter(i -> !Double.isNaN(vector.at(i)))
                    .toArray();
            double centre = IntStream.of(known).average().orElseThrow();
            double sum = 0;
            double size = 0;
            for (int i : known) {
                double weight = switch (constraint.weighting()) {
                    case EQUAL -> 1;
                    case MEAN -> 1.0 / known.length;
                    case FIRST -> i == known[0] ? 1 : 0;
                    case CELLS -> cellsOfCohort(fit, i);
                };
                double part = weight * Math.pow(i - centre, constraint.degree()) * vector.at(i);
                sum += part;
                size += Math.abs(part);
            }
            assertThat(sum).as("%s %s", fit, constraint).isCloseTo(constraint.value(), within(1e-9 * size + 1e-12));
        }
    }

    @Property(tries = 150, seed = "2", shrinking = ShrinkingMode.OFF)
    void otherConstraintsLeaveTheRatesAlone(@ForAll long seed) {
        Case sample = Case.of(seed);
        Fit fit = sample.fit();
        List<Constraint> others = new ArrayList<>();
        for (Constraint constraint : sample.spec().structure().constraints()) {
            Weighting weighting = constraint.weighting() == Weighting.CELLS ? Weighting.EQUAL : Weighting.CELLS;
            // Moving an index's level would send the starts of m2 and rh down other paths, to maxima of their own.
            boolean shift = !sample.spec().improvement() && !List.of("m2", "rh").contains(fit.name());
            double value = 3 * constraint.value() + (shift ? 2 : 0);
            others.add(new Constraint(constraint.parameter(), weighting, constraint.degree(), value));
        }
        ModelSpec changed =
                sample.spec().withStructure(sample.spec().structure().withConstraints(others));
        Fit other = Model.of(changed).fit(sample.data(), sample.options());
        assertThat(Samples.largestGap(fit, fit.predictor(), other.predictor()))
                .as("%s", fit)
                .isLessThan(1e-5);
        assertThat(other.effectiveParameters()).isEqualTo(fit.effectiveParameters());
    }

    @Property(tries = 150, seed = "3", shrinking = ShrinkingMode.OFF)
    void noiseFreeDeathsGiveBackTheirRates(@ForAll long seed) {
        Case sample = Case.of(seed);
        Fit source = sample.fit();
        MortalityData data = sample.data();
        Surface weights = source.weights();
        Surface truth = sample.crude() ? chained(source) : source.predictor();
        MortalityData exact = data.withDeaths(Surface.of(data.ages(), data.years(), (age, year) -> {
            double m = source.link().centralRate(truth.at(age, year));
            double q = -Math.expm1(-m);
            boolean binomial = source.likelihood() == Likelihood.BINOMIAL_LOGIT;
            boolean made = sample.crude() ? weights.at(age, year) > 0 : data.isObserved(age, year) && !Double.isNaN(m);
            return made
                    ? data.exposure().at(age, year) * (binomial ? q / (1 - q / 2) : m)
                    : data.deaths().at(age, year);
        }));
        Fit fit = Model.of(sample.spec()).fit(exact, sample.options());
        assertThat(fit.converged()).as("%s: %s", fit, fit.convergence()).isTrue();
        assertThat(Samples.largestGap(fit, fit.predictor(), truth))
                .as("%s", fit)
                .isLessThan(1e-7);
        assertThat(fit.deviance()).isLessThan(1e-6);
    }

    @Property(tries = 150, seed = "4", shrinking = ShrinkingMode.OFF)
    void fittedDeathsAddUpAtEachAgeGivenAFreeAgeTerm(@ForAll long seed) {
        Case drawn = Case.of(seed);
        Fit fit = new Case(drawn.spec(), drawn.data(), drawn.options().withLikelihood(Likelihood.POISSON_LOG)).fit();
        Assume.that(fit.terms().stream().anyMatch(term -> term.axis() == Axis.NONE));
        Surface fitted = fit.fittedDeaths();
        for (int age = fit.ages().first(); age <= fit.ages().last(); age++) {
            double expected = 0;
            double observed = 0;
            for (int year = fit.years().first(); year <= fit.years().last(); year++) {
                if (!Double.isNaN(fitted.at(age, year))) {
                    expected += fitted.at(age, year);
                    observed += fit.data().deaths().at(age, year);
                }
            }
            assertThat(expected).as("%s at %d", fit, age).isCloseTo(observed, within(1e-7 * observed));
        }
    }

    @Property(tries = 100, seed = "5", shrinking = ShrinkingMode.OFF)
    void aRefitEqualsAFreshFitWhateverCameBefore(@ForAll long seed) {
        Case sample = Case.of(seed);
        Assume.that(!List.of("m2", "rh", "imp-lc-ci", "imp-lc")
                .contains(sample.spec().name()));
        Fit parent = sample.fit();
        Surface deaths = redrawn(sample.data(), seed, 0);
        Refitter used = parent.refitter();
        used.refit(redrawn(sample.data(), seed, 1));
        Fit refit = used.refit(deaths);
        Fit fresh = parent.model().fit(sample.data().withDeaths(deaths), sample.options());
        assertThat(refit.predictor()).isEqualTo(parent.refitter().refit(deaths).predictor());
        assertThat(Samples.largestGap(fresh, refit.predictor(), fresh.predictor()))
                .isLessThan(1e-6);
        assertThat(refit.effectiveParameters()).isEqualTo(fresh.effectiveParameters());
    }

    @Property(tries = 100, seed = "6", shrinking = ShrinkingMode.OFF, maxDiscardRatio = 10)
    void theTermsOfImprovementAddUpToTheFallInThePredictor(@ForAll long seed) {
        Case sample = Case.of(seed);
        Assume.that(sample.spec().improvement());
        Fit fit = sample.fit();
        Surface fall = improvement(fit);
        Surface level = fit.predictor();
        Surface observed = observed(fit);
        Surface weights = fit.weights();
        int checked = 0;
        for (int age = fit.ages().first(); age <= fit.ages().last(); age++) {
            for (int year = fit.years().first() + 1; year <= fit.years().last(); year++) {
                if (weights.at(age, year) > 0 && (sample.crude() || weights.at(age, year - 1) > 0)) {
                    double before = !sample.crude() ? level.at(age, year - 1) : observed.at(age, year - 1);
                    assertThat(fall.at(age, year)).isCloseTo(before - level.at(age, year), within(1e-10));
                    checked++;
                }
            }
        }
        assertThat(checked).isGreaterThan(100);
    }

    private static Surface observed(Fit fit) {
        Surface rates = fit.data().crudeRates().surface();
        return Surface.of(fit.ages(), fit.years(), (age, year) -> {
            double m = rates.at(age, year);
            double q = fit.likelihood() == Likelihood.BINOMIAL_LOGIT ? m / (1 + m / 2) : -Math.expm1(-m);
            return Math.log(fit.likelihood() == Likelihood.POISSON_LOG ? m : q / (1 - q));
        });
    }

    private static Surface improvement(Fit fit) {
        List<FittedTerm> terms = fit.improvement().orElseThrow().terms();
        return Surface.of(fit.ages(), fit.years(), FittedTerm.sum(terms, fit.ages(), fit.years()));
    }

    /** Rates that follow a crude fit's improvement exactly, from each observed rate that starts a run of cells. */
    private static Surface chained(Fit fit) {
        double[] fall = improvement(fit).toArray();
        double[] weights = fit.weights().toArray();
        double[] level = observed(fit).toArray();
        for (int i = 0; i < level.length; i++) {
            level[i] = weights[i] > 0 ? level[i - 1] - fall[i] : level[i];
        }
        return Surface.of(fit.ages(), fit.years(), level);
    }

    private static Surface redrawn(MortalityData data, long seed, int index) {
        RandomStream random = RandomStream.of(seed, "test", index);
        return Surface.of(
                data.ages(),
                data.years(),
                (age, year) -> data.isObserved(age, year)
                        ? random.poisson(data.deaths().at(age, year))
                        : Double.NaN);
    }

    private static long cellsOfCohort(Fit fit, int cohort) {
        Surface weights = fit.weights();
        return IntStream.rangeClosed(fit.ages().first(), fit.ages().last())
                .filter(age -> weights.covers(age, cohort + age) && weights.at(age, cohort + age) > 0)
                .count();
    }
}
