package dev.graunt.engine.decompose;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.Improvement;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.fit.LeastSquares;
import dev.graunt.engine.fit.StoppingRule;
import dev.graunt.engine.model.Structure;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The five tests on some structures. All are cut from one smoothed surface.
 *
 * @param range the range of the smoothed improvement, which every measure is a fraction of
 */
public record Robustness(@Internal RobustnessPlan plan, double range, List<Candidate> candidates) {
    /** Below this, improvement is the same in every cell but for rounding, and so are the changes. */
    private static final double LEAST_RANGE = 1e-6;

    /**
     * A structure with its tests.
     *
     * @param decomposition its fit to the whole surface
     */
    public record Candidate(
            ImprovementStructure structure, List<RobustnessResult> results, Decomposition decomposition) {
        @Internal
        public Candidate {
            results = List.copyOf(results);
        }

        /** How many of the tests rate it low. */
        public int lows() {
            return (int) results.stream()
                    .filter(result -> result.rating() == Rating.LOW)
                    .count();
        }
    }

    @Internal
    public Robustness {
        candidates = List.copyOf(candidates);
    }

    static Robustness of(SmoothedImprovement smoothed, List<ImprovementStructure> structures, Runnable afterEach) {
        Surface surface = smoothed.improvement().surface();
        RobustnessPlan plan = RobustnessPlan.of(
                surface.ages(),
                new YearRange(surface.years().first() - 1, surface.years().last()));
        double range = Math.max(LEAST_RANGE, smoothed.range());
        List<Candidate> candidates = new ArrayList<>();
        for (ImprovementStructure structure : structures) {
            candidates.add(test(structure, smoothed.improvement(), plan, range));
            afterEach.run();
        }
        return new Robustness(plan, range, candidates);
    }

    /** Every test of every structure. */
    public List<RobustnessResult> results() {
        return candidates.stream()
                .flatMap(candidate -> candidate.results().stream())
                .toList();
    }

    /** Of the structures that converged on the whole surface, those with the fewest lows, the most normal residuals first. */
    public List<ImprovementStructure> shortlist() {
        List<Candidate> sound = candidates.stream()
                .filter(candidate -> candidate.decomposition().converged())
                .toList();
        int fewest = sound.stream().mapToInt(Candidate::lows).min().orElse(0);
        return sound.stream()
                .filter(candidate -> candidate.lows() == fewest)
                .sorted(Comparator.comparingDouble(candidate -> candidate
                        .decomposition()
                        .diagnostics()
                        .andersonDarling()
                        .statistic()))
                .map(Candidate::structure)
                .toList();
    }

    /** The first of the shortlist; empty when no structure converged. */
    public Optional<ImprovementStructure> recommended() {
        return shortlist().stream().findFirst();
    }

    private static Candidate test(
            ImprovementStructure tested, Improvement smoothed, RobustnessPlan plan, double range) {
        Surface whole = smoothed.surface();
        Structure structure = tested.structure();
        StoppingRule rule = StoppingRule.DEFAULT.withTolerance(plan.tolerances().get(1));
        LeastSquares baseline = LeastSquares.fit(structure, whole, rule);
        List<RobustnessResult> results = new ArrayList<>();
        for (RobustnessTest test : RobustnessTest.values()) {
            Stream<LeastSquares> fits = switch (test) {
                case TOLERANCE ->
                    plan.tolerances().stream()
                            .map(rule::withTolerance)
                            .map(other -> other.equals(rule) ? baseline : LeastSquares.fit(structure, whole, other));
                case WINDOW ->
                    plan.windows().stream()
                            .map(years -> whole.slice(whole.ages(), new YearRange(years.first() + 1, years.last())))
                            .map(cut -> LeastSquares.fit(structure, cut, rule));
                case AGES ->
                    plan.ages().stream()
                            .map(ages -> whole.slice(ages, whole.years()))
                            .map(cut -> cut.equals(whole) ? baseline : LeastSquares.fit(structure, cut, rule));
                case CONSTRAINTS -> Stream.of(baseline, LeastSquares.fit(tested.withOtherCohortWeights(), whole, rule));
                case COHORTS ->
                    plan.clippedCohorts().stream()
                            .map(clip -> TermChange.withoutCorners(whole, clip))
                            .map(cut -> cut.equals(whole) ? baseline : LeastSquares.fit(structure, cut, rule));
            };
            results.add(compare(tested, test, fits.toList(), range));
        }
        return new Candidate(tested, results, Routes.a(smoothed, tested, baseline));
    }

    private static RobustnessResult compare(
            ImprovementStructure structure, RobustnessTest test, List<LeastSquares> fits, double range) {
        List<List<Component>> terms = fits.stream().map(Component::of).toList();
        List<TermChange> changes = new ArrayList<>();
        for (int i = 0; i < terms.size(); i++) {
            for (int j = 0; j < i; j++) {
                changes.add(TermChange.between(terms.get(i), terms.get(j), range));
            }
        }
        return new RobustnessResult(
                structure,
                test,
                changes.stream()
                        .max(Comparator.comparingDouble(TermChange::measure))
                        .orElseThrow(),
                fits.stream().allMatch(fit -> fit.convergence().converged()));
    }
}
