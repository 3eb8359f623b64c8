package dev.graunt.engine.model;

import dev.graunt.engine.Internal;
import dev.graunt.engine.setting.Setting;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A linear condition on one vector of parameters p: the sum of w(i) (i - mean i)^degree p(i) equals the value, where i
 * runs over the ages, years or cohorts that are estimated.
 *
 * <p>A constraint that only picks one of several equivalent sets of parameters leaves the fitted rates alone. Any other
 * is met too, and restricts the model.
 */
public record Constraint(String parameter, Weighting weighting, int degree, double value) {
    /** The weights w(i). */
    public enum Weighting {
        /** 1 for each. */
        EQUAL,
        /** 1 over their number. */
        MEAN,
        /** The number of cells with weight that each has: n_c for a cohort. */
        CELLS,
        /** 1 for the first and 0 for the others. */
        FIRST
    }

    @Internal
    public Constraint {
        if (degree < 0 || !Double.isFinite(value)) {
            throw new IllegalArgumentException("a constraint on " + parameter
                    + " needs a degree of 0 or more and a finite value, got " + degree + " and " + value);
        }
    }

    public static Constraint sumsTo(String parameter, double value) {
        return new Constraint(parameter, Weighting.EQUAL, 0, value);
    }

    public static Constraint averages(String parameter, double value) {
        return new Constraint(parameter, Weighting.MEAN, 0, value);
    }

    public static Constraint startsAtZero(String parameter) {
        return new Constraint(parameter, Weighting.FIRST, 0, 0);
    }

    /** No polynomial trend up to this degree: 0 takes out the mean, 1 the slope as well, and so on. */
    public static List<Constraint> noTrend(String parameter, int degree) {
        return IntStream.rangeClosed(0, degree)
                .mapToObj(power -> new Constraint(parameter, Weighting.EQUAL, power, 0))
                .toList();
    }

    public Constraint weightedBy(Weighting newWeighting) {
        return new Constraint(parameter, newWeighting, degree, value);
    }

    /** Such as "sum (c - cbar)^2 gamma[c] = 0", given the letter that the parameter runs over. */
    String describe(String letter) {
        String centred = "(" + letter + " - " + letter + "bar)";
        String power = degree == 0 ? "" : degree == 1 ? centred + " " : centred + "^" + degree + " ";
        String operator = switch (weighting) {
            case EQUAL -> "sum ";
            case MEAN -> "mean ";
            case CELLS -> "sum n[" + letter + "] ";
            case FIRST -> "first ";
        };
        return operator + power + parameter + "[" + letter + "] = " + (value == 0 ? "0" : Setting.print(value));
    }
}
