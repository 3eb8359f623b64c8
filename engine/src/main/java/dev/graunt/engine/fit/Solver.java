package dev.graunt.engine.fit;

import dev.graunt.engine.model.Axis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Estimates a predictor under a loss, from the start or from earlier estimates. It serves one thread. */
final class Solver {
    /** Each of several starts runs this far, and then the best goes on. */
    private static final StoppingRule TRIAL = new StoppingRule(1e-7, 40);

    /** Starts that end within this fraction of the best have found the same maximum. */
    private static final double SAME = 1e-5;

    /**
     * What a run found; the estimates are in the predictor.
     *
     * @param loss without the penalties
     */
    record Outcome(Convergence convergence, double loss, int rank, List<String> warnings) {}

    private final Predictor predictor;
    private final Newton newton;
    private Loss loss;

    Solver(Predictor predictor, Loss loss) {
        this.predictor = predictor;
        this.loss = loss;
        newton = new Newton(predictor, loss);
    }

    /** Refuses a grid that is too small for the predictor, which the error calls by this name. */
    static void requireEnough(String name, Predictor predictor, double[] weights) {
        boolean[] ages = new boolean[predictor.height];
        boolean[] years = new boolean[predictor.width];
        int cells = 0;
        for (int x = 0; x < ages.length; x++) {
            for (int t = 0; t < years.length; t++) {
                if (weights[x * years.length + t] > 0) {
                    ages[x] = true;
                    years[t] = true;
                    cells++;
                }
            }
        }

        int cohortIndexes = predictor.countAlong(Axis.COHORT);
        String where = " in ages " + predictor.ages + " and years " + predictor.years;
        require(name, "ages", predictor.countAlong(Axis.YEAR) + cohortIndexes + 1, ages, where);
        require(name, "years", predictor.countAlong(Axis.NONE) + cohortIndexes + 1, years, where);
        int parameters = predictor.freeParameters();
        if (parameters > cells && predictor.blocks.stream().allMatch(block -> block.penalties.isEmpty())) {
            throw new IllegalArgumentException("too few ages or years for " + name + ": it has " + parameters
                    + " parameters, and only " + cells + " cells have weight" + where);
        }
    }

    private static void require(String name, String what, int least, boolean[] weighted, String where) {
        int count = 0;
        for (boolean has : weighted) {
            count += has ? 1 : 0;
        }
        if (count < least) {
            throw new IllegalArgumentException("too few " + what + " for " + name + ": it needs at least " + least
                    + " with weight, and there " + (count == 1 ? "is " : "are ") + count + where);
        }
    }

    Outcome solve(StoppingRule rule) {
        if (!newton.hasProducts()) {
            newton.solveLinear(loss.approximation());
            // The rank is read here, where no fitted rate can yet have run to zero.
            List<String> unidentified = newton.equations().unidentified();
            return finish(newton.minimise(rule, true), unidentified);
        }
        Starts starts = new Starts(predictor, newton, loss.approximation());
        if (starts.count() > 1) {
            return finish(bestOf(starts, rule), newton.equations().unidentified());
        }
        starts.select(0);
        return finish(newton.minimise(rule, false), newton.equations().unidentified());
    }

    /** Minimises another loss on the same cells, from earlier estimates. */
    Outcome solveFrom(double[][] start, Loss other, StoppingRule rule) {
        loss = other;
        newton.setLoss(other);
        predictor.restore(start);
        return finish(newton.minimise(rule, false), newton.equations().unidentified());
    }

    /** The dimensions that the penalties take from the rank, at the predictor's current values. */
    double shrinkage() {
        newton.evaluate(loss);
        newton.equations().factor(loss.information, null, 0);
        return newton.equations().shrinkage();
    }

    /** Runs each start some way, and the best of them to the end. */
    private Convergence bestOf(Starts starts, StoppingRule rule) {
        StoppingRule trial = new StoppingRule(
                Math.max(TRIAL.tolerance(), rule.tolerance()), Math.min(TRIAL.maxIterations(), rule.maxIterations()));
        double[] ends = new double[starts.count()];
        double lowest = Double.POSITIVE_INFINITY;
        double[][] best = predictor.save();
        int iterations = 0;
        for (int start = 0; start < ends.length; start++) {
            starts.select(start);
            Convergence run = newton.minimise(trial, false);
            ends[start] = newton.value();
            if (ends[start] < lowest) {
                lowest = ends[start];
                best = predictor.save();
                iterations = run.iterations();
            }
        }
        predictor.restore(best);
        Convergence last = newton.minimise(rule, false);
        return new Convergence(
                last.converged(),
                last.reason() + "; " + describe(ends, lowest),
                iterations + last.iterations(),
                last.lastChange());
    }

    private String describe(double[] ends, double lowest) {
        double same = SAME * Math.abs(lowest) + 1e-12 * loss.magnitude();
        List<String> others = Arrays.stream(ends)
                .map(end -> end - lowest)
                .filter(gap -> !(gap <= same))
                .sorted()
                .mapToObj(gap -> Double.isFinite(gap) ? String.format(Locale.ROOT, "%.3g", gap) : "far")
                .toList();
        return others.isEmpty()
                ? "all " + ends.length + " starts led here"
                : ends.length - others.size() + " of " + ends.length + " starts led here, and the rest ended "
                        + String.join(", ", others) + " higher in "
                        + (loss instanceof Squares ? "the sum of squares" : "deviance");
    }

    private Outcome finish(Convergence convergence, List<String> unidentified) {
        List<String> warnings = new ArrayList<>();
        if (!unidentified.isEmpty()) {
            warnings.add("The system is singular: the cells and the constraints leave " + unidentified.size()
                    + " of the parameters undetermined (in "
                    + String.join(", ", unidentified.stream().distinct().toList())
                    + "). The fitted values are sound, but other parameters would give them too.");
        }
        double unpenalised = Math.max(0, newton.value() - predictor.penalty());
        if (!predictor.setScales()) {
            warnings.add("An age function sums to zero, so it could not be scaled as its constraint asks.");
        }
        return new Outcome(convergence, unpenalised, predictor.freeParameters() - unidentified.size(), warnings);
    }
}
