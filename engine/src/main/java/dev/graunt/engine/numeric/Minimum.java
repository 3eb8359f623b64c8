package dev.graunt.engine.numeric;

import dev.graunt.engine.Internal;

/** The best point that a search found, be it converged or stopped at its limit. */
@Internal
public final class Minimum {
    private final double[] point;
    private final double value;
    private final int iterations;
    private final boolean converged;

    Minimum(double[] point, double value, int iterations, boolean converged) {
        this.point = point.clone();
        this.value = value;
        this.iterations = iterations;
        this.converged = converged && Double.isFinite(value);
    }

    public double[] point() {
        return point.clone();
    }

    /** One coordinate of the point; a search along a line has only coordinate 0. */
    public double at(int coordinate) {
        return point[coordinate];
    }

    public double value() {
        return value;
    }

    int iterations() {
        return iterations;
    }

    boolean converged() {
        return converged;
    }
}
