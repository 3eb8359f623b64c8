package dev.graunt.engine.decompose;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Basis;
import dev.graunt.engine.data.Improvement;
import dev.graunt.engine.data.Surface;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * Improvement in parts: total = age + period + cohort + residual, in every cell that has a residual. A part is NaN where
 * it needs a year or a cohort without weight, and crude improvement where a rate is missing.
 *
 * @param method the route and the structure, in words
 * @param breakpoint the last age of the younger range, when two ranges were fitted apart
 * @param converged whether every fit behind it converged
 * @param warnings what a user should know, a sentence each
 */
public record Decomposition(
        String method,
        Basis basis,
        Surface total,
        Surface age,
        Surface period,
        Surface cohort,
        OptionalInt breakpoint,
        boolean converged,
        List<String> warnings) {
    @Internal
    public Decomposition {
        warnings = List.copyOf(warnings);
    }

    static Decomposition of(
            String method, Improvement total, List<Component> terms, boolean converged, List<String> warnings) {
        Surface cells = total.surface();
        return new Decomposition(
                method,
                total.basis(),
                cells,
                sum(terms, Part.AGE, cells),
                sum(terms, Part.PERIOD, cells),
                sum(terms, Part.COHORT, cells),
                OptionalInt.empty(),
                converged,
                warnings);
    }

    public Surface part(Part part) {
        return switch (part) {
            case AGE -> age;
            case PERIOD -> period;
            case COHORT -> cohort;
        };
    }

    public Surface residual() {
        return Surface.of(
                total.ages(),
                total.years(),
                (x, t) -> total.at(x, t) - age.at(x, t) - period.at(x, t) - cohort.at(x, t));
    }

    /** Worked out at each call. */
    public Residuals diagnostics() {
        return new Residuals(residual());
    }

    /** This decomposition with that of the ages just above it. */
    Decomposition joinedTo(Decomposition older) {
        int last = total.ages().last();
        return new Decomposition(
                method.equals(older.method)
                        ? method + "; ages to " + last + " and above it fitted apart"
                        : "to age " + last + ", " + method + "; above it, " + older.method,
                basis,
                stack(total, older.total),
                stack(age, older.age),
                stack(period, older.period),
                stack(cohort, older.cohort),
                OptionalInt.of(last),
                converged && older.converged,
                Stream.concat(warnings.stream(), older.warnings.stream())
                        .distinct()
                        .toList());
    }

    private static Surface stack(Surface younger, Surface older) {
        AgeRange ages = younger.ages().span(older.ages());
        return Surface.of(ages, younger.years(), (x, t) -> younger.covers(x, t) ? younger.at(x, t) : older.at(x, t));
    }

    private static Surface sum(List<Component> terms, Part part, Surface cells) {
        double[] sum = new double[cells.ages().size() * cells.years().size()];
        for (Component term : terms) {
            if (term.part() == part) {
                double[] values = term.values().toArray();
                Arrays.setAll(sum, i -> sum[i] + values[i]);
            }
        }
        return Surface.of(cells.ages(), cells.years(), sum);
    }
}
