package dev.graunt.engine.fit;

import dev.graunt.engine.Allowance;
import dev.graunt.engine.model.Axis;
import java.util.List;

/**
 * Newton's method under linear constraints, from parameters that meet them. It holds a workspace, so it serves one thread.
 *
 * <p>Factors are reused for as long as the steps keep shrinking fast. Where the predictor has products, a step that
 * falls short of its promise is mended by solving for the linear parameters anew (variable projection), which follows
 * the curved valleys of such models; if that fails too, the age functions are damped.
 */
final class Newton {
    /** Old factors serve while each step promises at most this fraction of the one before. */
    private static final double FAST = 0.02;

    private static final String CONVERGED = "a further step would change nothing";
    private static final double ROUNDING = 1e-14;
    private static final double LEAST_DAMPING = 1e-7;
    private static final double MOST_DAMPING = 1e8;
    private static final int MOST_HALVINGS = 40;

    private final Predictor predictor;
    private final NormalEquations all;
    private final NormalEquations linear;
    private final boolean products;
    private final double[] surface;
    private final Squares local;

    private Loss loss;
    private double noise;
    private double value;
    private double damping;
    private int plainSteps;

    Newton(Predictor predictor, Loss loss) {
        this.predictor = predictor;
        this.loss = loss;
        List<Block> rest = predictor.blocks.stream()
                .filter(block -> !predictor.isLoading(block))
                .toList();
        products = rest.size() < predictor.blocks.size();
        all = new NormalEquations(predictor, predictor.blocks);
        linear = products ? new NormalEquations(predictor, rest) : all;
        surface = new double[loss.score.length];
        local = new Squares(products ? surface.length : 0);
    }

    void setLoss(Loss other) {
        loss = other;
    }

    boolean hasProducts() {
        return products;
    }

    /** The loss with the penalties, where the last run ended. */
    double value() {
        return value;
    }

    NormalEquations equations() {
        return all;
    }

    /** Evaluates a loss at the current parameters, and returns it with the penalties. */
    double evaluate(Loss which) {
        predictor.evaluate(surface);
        return which.evaluate(surface) + predictor.penalty();
    }

    /** Minimises a sum of squares over the linear parameters, in one step, which also meets their constraints. */
    void solveLinear(Squares squares) {
        evaluate(squares);
        linear.factor(squares.information, null, 0);
        linear.solve(squares.score);
        linear.move(1);
    }

    /**
     * Iterates to a minimum.
     *
     * @param factored whether the equations hold factors that are worth trying
     */
    Convergence minimise(StoppingRule rule, boolean factored) {
        noise = ROUNDING * loss.magnitude();
        value = evaluate(loss);
        damping = 0;
        plainSteps = 1;
        if (!Double.isFinite(value)) {
            return new Convergence(false, "the rates at the start were out of range", 0, 0);
        }
        boolean reuse = factored;
        double allowed = Double.POSITIVE_INFINITY;
        double change = 0;
        for (int iteration = 1; iteration <= rule.maxIterations(); iteration++) {
            Allowance.current().checkpoint();
            double enough = rule.tolerance() * Math.abs(value) + 1e-6 * noise;
            reuse &= !all.isCheap();
            double promise = reuse ? all.solve(loss.score) : 0;
            boolean fresh = !reuse || !(promise <= allowed);
            if (fresh) {
                promise = factorAndSolve();
            }
            if (promise <= enough && damping > 0) {
                double damped = damping;
                damping = 0;
                promise = factorAndSolve();
                damping = promise <= enough ? 0 : damped;
            }
            if (promise <= enough && promise >= 0 && !products) {
                // A convex loss keeps so small a promise, which spares the last evaluation.
                all.move(1);
                value -= promise;
                return new Convergence(true, CONVERGED, iteration, promise);
            }
            double before = value;
            boolean moved = products ? stepAlongValley(promise, fresh) : stepBack(fresh);
            if (promise <= enough) {
                settle();
                return new Convergence(true, CONVERGED, iteration, before - value);
            }
            if (!moved && fresh && !(products && damping < MOST_DAMPING)) {
                return new Convergence(false, "no step improved the fit, though it is not at a maximum", iteration, 0);
            }
            change = moved ? before - value : change;
            reuse = moved && damping == 0 && Math.abs(change - promise) <= 0.1 * promise + noise;
            allowed = FAST * promise;
        }
        return new Convergence(
                false,
                "it was still improving after " + rule.maxIterations() + " iterations",
                rule.maxIterations(),
                change);
    }

    /** Prefers the exact Hessian, but leaves it alone for a few steps once it has been found indefinite. */
    private double factorAndSolve() {
        boolean exact = products && plainSteps-- <= 0;
        if (!exact || !all.factor(loss.information, loss.score, damping)) {
            plainSteps = exact ? 2 : plainSteps;
            all.factor(loss.information, null, damping);
            // Along a direction that changes nothing, the exact Hessian is neither zero nor of any use.
            plainSteps = products && !all.unidentified().isEmpty() ? Math.max(1, plainSteps) : plainSteps;
        }
        return all.solve(loss.score);
    }

    /** Takes the step, or half of it, and so on. A step from old factors gets one try. */
    private boolean stepBack(boolean fresh) {
        double[][] start = predictor.save();
        double fraction = 1;
        for (int halving = 0; halving <= (fresh ? MOST_HALVINGS : 0); halving++, fraction /= 2) {
            all.move(fraction);
            if (accept(evaluate(loss), 0)) {
                return true;
            }
            predictor.restore(start);
        }
        evaluate(loss);
        return false;
    }

    private boolean stepAlongValley(double promise, boolean fresh) {
        double[][] start = predictor.save();
        double before = value;
        approximateHere();
        all.move(1);
        boolean moved = accept(evaluate(loss), 0.8 * promise);
        if (!moved && fresh) {
            solveLinear(local);
            moved = accept(evaluate(loss), 0);
        }
        if (!moved) {
            predictor.restore(start);
            evaluate(loss);
        }
        if (fresh && (!moved || before - value + noise < 0.25 * promise)) {
            damping = Math.max(1e3 * LEAST_DAMPING, damping * (moved ? 3 : 8));
        } else if (fresh && before - value + noise > 0.6 * promise) {
            damping = damping > LEAST_DAMPING ? damping / 8 : 0;
        }
        return moved;
    }

    /** Along a cohort model's valley even the last step is long, and its curve unsettles the linear parameters. */
    private void settle() {
        if (products && predictor.countAlong(Axis.COHORT) > 0) {
            double[][] start = predictor.save();
            approximateHere();
            solveLinear(local);
            if (!accept(evaluate(loss), 0)) {
                predictor.restore(start);
                evaluate(loss);
            }
        }
    }

    /** Keeps the loss's quadratic approximation at the current parameters. */
    private void approximateHere() {
        for (int i = 0; i < surface.length; i++) {
            double information = loss.information[i];
            local.information[i] = information;
            local.target[i] = surface[i] + (information > 0 ? loss.score[i] / information : 0);
        }
    }

    private boolean accept(double trial, double leastFall) {
        boolean good = trial <= value - leastFall + noise;
        value = good ? trial : value;
        return good;
    }
}
