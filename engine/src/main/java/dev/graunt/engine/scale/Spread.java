package dev.graunt.engine.scale;

import dev.graunt.engine.data.Surface;
import org.hipparchus.distribution.continuous.NormalDistribution;

/** Gathers how far replicates lie from a central scale, without keeping them, and turns that into a band. */
final class Spread {
    /** Keeps the band of a hopelessly thin series finite, and its high rates below 1. */
    private static final double WIDEST = 3;

    private final Surface central;
    private final double[] centre;
    private final double[] squares;
    private int count;

    Spread(Surface central) {
        this.central = central;
        this.centre = central.toArray();
        this.squares = new double[centre.length];
    }

    void add(Surface replicate) {
        double[] rates = replicate.toArray();
        for (int i = 0; i < rates.length; i++) {
            squares[i] += (rates[i] - centre[i]) * (rates[i] - centre[i]);
        }
        count++;
    }

    /** The root mean square distance of the replicates from the central rate, in each cell. */
    Surface errors() {
        double[] errors = new double[squares.length];
        for (int i = 0; i < errors.length; i++) {
            errors[i] = Math.sqrt(squares[i] / count);
        }
        return Surface.of(central.ages(), central.years(), errors);
    }

    /** A normal interval for ln(1 - f) in each cell, from the standard errors of the rates f. */
    static Scale.Band band(Surface central, Surface errors, double level, String source) {
        double z = score(level);
        return new Scale.Band(shifted(central, errors, z), shifted(central, errors, -z), level, source);
    }

    /** The standard errors on either side of a normal interval with this probability. */
    static double score(double level) {
        return new NormalDistribution().inverseCumulativeProbability((1 + level) / 2);
    }

    private static Surface shifted(Surface central, Surface errors, double z) {
        return Surface.of(central.ages(), central.years(), (age, year) -> {
            double rate = central.at(age, year);
            double shift = z * errors.at(age, year) / (1 - rate);
            return rate - (1 - rate) * Math.expm1(Math.max(-WIDEST, Math.min(WIDEST, shift)));
        });
    }
}
