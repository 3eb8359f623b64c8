package dev.graunt.engine.fit;

/** What the solver minimises, as a sum over cells: a deviance or a sum of squares. */
abstract class Loss {
    /** Half of each cell's slope, downhill, at the last predictor that was evaluated. */
    final double[] score;

    /** Half of each cell's curvature there. */
    final double[] information;

    Loss(int cells) {
        score = new double[cells];
        information = new double[cells];
    }

    /** Returns the loss, and sets the score and the information. */
    abstract double evaluate(double[] predictor);

    /** A sum of squares whose minimum is near this loss's. It needs no starting values, and so provides them. */
    abstract Squares approximation();

    /** The size of the numbers that cancel in the loss, which bounds its rounding error. */
    abstract double magnitude();

    /** A cell whose fitted value, as last evaluated, is on its way to infinity; -1 if there is none. */
    int cellAtLimit() {
        return -1;
    }
}
