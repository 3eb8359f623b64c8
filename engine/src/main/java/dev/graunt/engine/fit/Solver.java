package dev.graunt.engine.fit;

import dev.graunt.engine.fit.KeptFit.Run;
import dev.graunt.engine.model.Axis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/** Estimates a predictor under a loss, from the start or from earlier estimates. It serves one thread. */
final class Solver {
    /** Each of several starts runs this far, and then the best goes on. */
    private static final StoppingRule TRIAL = new StoppingRule(1e-7, 50);

    /** Starts that end within this fraction of the best have found the same maximum. */
    private static final double SAME = 1e-5;

    /** How many times the whole predictor's movement over the years a cohort term may have without a warning. */
    private static final double OFFSETTING = 5;

    /** Where one start had got to. */
    private static final class Trial {
        final Convergence run;
        final double value;
        final double[][] parameters;

        Trial(Convergence run, double value, double[][] parameters) {
            this.run = run;
            this.value = value;
            this.parameters = parameters;
        }
    }

    private final Predictor predictor;
    private final Newton newton;
    private Loss loss;

    Solver(Predictor predictor, Loss loss) {
        this.predictor = predictor;
        this.loss = loss;
        newton = new Newton(predictor, loss);
    }

    /** Refuses a grid that is too small for the predictor, which the error calls by this name. */
    static void requireEnough(String name, Predictor predictor) {
        int cohortIndexes = predictor.countAlong(Axis.COHORT);
        int cells = Arrays.stream(predictor.byAge).sum();
        require(name, "ages", predictor.countAlong(Axis.YEAR) + cohortIndexes + 1, predictor.byAge, predictor);
        require(name, "years", predictor.countAlong(Axis.NONE) + cohortIndexes + 1, predictor.byYear, predictor);
        int parameters = predictor.freeParameters();
        if (parameters > cells && predictor.blocks.stream().allMatch(block -> block.penalties.isEmpty())) {
            throw new IllegalArgumentException("too few ages or years for " + name + ": it has " + parameters
                    + " parameters, and only " + cells + " cells have weight" + where(predictor));
        }
    }

    private static void require(String name, String what, int least, int[] cells, Predictor predictor) {
        int count = 0;
        for (int weighted : cells) {
            count += weighted > 0 ? 1 : 0;
        }
        if (count < least) {
            throw new IllegalArgumentException("too few " + what + " for " + name + ": it needs at least " + least
                    + " with weight, and there " + (count == 1 ? "is " : "are ") + count + where(predictor));
        }
    }

    private static String where(Predictor predictor) {
        return " in ages " + predictor.ages + " and years " + predictor.years;
    }

    Run solve(StoppingRule rule) {
        if (!newton.hasProducts()) {
            newton.solveLinear(loss.approximation());
            // The rank is read here, where no fitted rate can yet have run to zero.
            List<String> unidentified = newton.equations().unidentified();
            return finish(judge(newton.minimise(rule, true), false), unidentified, List.of());
        }
        Starts starts = new Starts(predictor, newton, loss.approximation());
        starts.select(0);
        double[][] first = predictor.save();
        return starts.count() == 1 ? descend(first, rule, first) : bestOf(starts, rule, first);
    }

    /** Minimises another loss on the same cells, from earlier estimates. */
    Run solveFrom(double[][] start, Loss other, StoppingRule rule) {
        loss = other;
        newton.setLoss(other);
        return descend(start, rule, start);
    }

    /** The dimensions that the penalties take from the rank, at the predictor's current values. */
    double shrinkage() {
        newton.evaluate(loss);
        newton.equations().factor(loss.information, null, 0);
        return newton.equations().shrinkage();
    }

    /**
     * Minimises from a start.
     *
     * @param ordinary parameters of ordinary size, at which the system is singular only if the model makes it so
     */
    private Run descend(double[][] start, StoppingRule rule, double[][] ordinary) {
        predictor.restore(start);
        Convergence run = newton.minimise(rule, false);
        List<String> unidentified = newton.equations().unidentified();
        int atEnd = unidentified.size();
        if (atEnd > 0) {
            double[][] end = predictor.save();
            predictor.restore(ordinary);
            newton.equations().factor(loss.approximation().information, null, 0);
            unidentified = newton.equations().unidentified();
            predictor.restore(end);
        }
        return finish(judge(run, atEnd > unidentified.size()), unidentified, offsettingTrends());
    }

    /** Runs each start some way, and the best to the end. If that finds no maximum, the next best that did is taken. */
    private Run bestOf(Starts starts, StoppingRule rule, double[][] ordinary) {
        StoppingRule brief = new StoppingRule(
                Math.max(TRIAL.tolerance(), rule.tolerance()), Math.min(TRIAL.maxIterations(), rule.maxIterations()));
        List<Trial> trials = new ArrayList<>();
        for (int start = 0; start < starts.count(); start++) {
            if (start > 0) {
                starts.select(start);
            }
            Convergence run = newton.minimise(brief, false);
            trials.add(new Trial(run, newton.value(), predictor.save()));
        }
        trials.sort(Comparator.comparingDouble(trial -> trial.value));
        Trial chosen = trials.get(0);
        Run outcome = descend(chosen.parameters, rule, ordinary);
        double lowest = newton.value();
        double[][] unbounded = predictor.save();
        for (int i = 1; i < trials.size() && !outcome.convergence().converged(); i++) {
            if (trials.get(i).run.converged()) {
                Run next = descend(trials.get(i).parameters, rule, ordinary);
                if (next.convergence().converged()) {
                    outcome = next;
                    chosen = trials.get(i);
                } else {
                    predictor.restore(unbounded);
                }
            }
        }
        List<String> warnings = new ArrayList<>(outcome.warnings());
        if (chosen != trials.get(0) && lowest < newton.value()) {
            warnings.add("This is the best maximum that was found, but not the best fit: from another start the "
                    + measure() + " fell " + show(newton.value() - lowest) + " lower without reaching a maximum.");
        }
        Convergence last = outcome.convergence();
        Convergence whole = new Convergence(
                last.converged(),
                last.reason() + "; " + describe(trials, chosen),
                chosen.run.iterations() + last.iterations(),
                last.lastChange());
        return new Run(predictor.save(), whole, outcome.loss(), outcome.rank(), warnings);
    }

    private String describe(List<Trial> trials, Trial chosen) {
        double same = SAME * Math.abs(chosen.value) + 1e-12 * loss.magnitude();
        List<String> gaps = trials.stream()
                .map(trial -> trial.value - chosen.value)
                .filter(gap -> !(Math.abs(gap) <= same))
                .map(gap -> (gap > 0 ? "+" : "") + show(gap))
                .toList();
        return gaps.isEmpty()
                ? "all " + trials.size() + " starts led here"
                : trials.size() - gaps.size() + " of " + trials.size() + " starts led here, and the rest ended at "
                        + String.join(", ", gaps) + " in " + measure();
    }

    private String measure() {
        return loss instanceof Squares ? "sum of squares" : "deviance";
    }

    private static String show(double gap) {
        return String.format(Locale.ROOT, Math.abs(gap) >= 1000 ? "%.0f" : "%.3g", gap);
    }

    /** A fit whose parameters run away stops improving too, but it has found no maximum. */
    private Convergence judge(Convergence run, boolean becameSingular) {
        int cell = loss.cellAtLimit();
        String reason;
        if (cell >= 0) {
            reason = "there are too few deaths to bound the parameters, and the fitted rate runs to its limit at age "
                    + (predictor.ages.first() + cell / predictor.width) + " in "
                    + (predictor.years.first() + cell % predictor.width);
        } else if (becameSingular) {
            reason = "terms that cancel each other grow without bound, so there is no finite maximum on this path";
        } else {
            return run;
        }
        return new Convergence(false, reason, run.iterations(), run.lastChange());
    }

    /** Warns when a cohort term moves far more over the years than the whole predictor does. */
    private List<String> offsettingTrends() {
        if (!newton.hasProducts() || predictor.countAlong(Axis.COHORT) == 0) {
            return List.of();
        }
        double[] whole = new double[loss.score.length];
        predictor.evaluate(whole);
        for (Block index : predictor.blocks) {
            if (index.axis == Axis.COHORT) {
                double[] part = new double[whole.length];
                predictor.addTerm(index.term, part);
                if (swing(part) > OFFSETTING * swing(whole)) {
                    return List.of("The period and cohort terms have large trends that cancel each other. The fitted"
                            + " values are sound, but the parameters are barely determined, and so is any forecast.");
                }
            }
        }
        return List.of();
    }

    /** The sum over the ages of a surface's range, in the cells with weight. */
    private double swing(double[] surface) {
        double[] weights = loss.approximation().information;
        double sum = 0;
        for (int x = 0; x < predictor.height; x++) {
            DoubleSummaryStatistics row = new DoubleSummaryStatistics();
            for (int i = x * predictor.width; i < (x + 1) * predictor.width; i++) {
                if (weights[i] > 0) {
                    row.accept(surface[i]);
                }
            }
            sum += row.getCount() == 0 ? 0 : row.getMax() - row.getMin();
        }
        return sum;
    }

    private Run finish(Convergence convergence, List<String> unidentified, List<String> known) {
        List<String> warnings = new ArrayList<>(known);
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
        return new Run(
                predictor.save(), convergence, unpenalised, predictor.freeParameters() - unidentified.size(), warnings);
    }
}
