package dev.graunt.engine.model;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.setting.Setting;
import org.jspecify.annotations.Nullable;

/**
 * The age function of a term: estimated, or fixed by a formula.
 *
 * @param name the name of the parameters, or the formula as people read it
 * @param formula null when the function is estimated
 */
public record AgeShape(String name, @Internal @Nullable Formula formula) {
    /** A value by age, which may depend on the fitted ages. */
    @FunctionalInterface
    public interface Formula {
        double at(int age, AgeRange fitted);
    }

    public static final AgeShape ONE = fixed("1", (x, ages) -> 1);
    public static final AgeShape CENTRED = fixed("(x - xbar)", (x, ages) -> x - ages.mean());
    public static final AgeShape REVERSED = fixed("(xbar - x)", (x, ages) -> ages.mean() - x);
    public static final AgeShape BELOW_MEAN = fixed("max(xbar - x, 0)", (x, ages) -> Math.max(ages.mean() - x, 0));
    public static final AgeShape QUADRATIC = fixed(
            "((x - xbar)^2 - var x)",
            (x, ages) -> (x - ages.mean()) * (x - ages.mean()) - (ages.size() * ages.size() - 1) / 12.0);

    @Internal
    public AgeShape {}

    /** A free parameter for each age. */
    public static AgeShape estimated(String name) {
        return new AgeShape(name, null);
    }

    public static AgeShape fixed(String name, Formula formula) {
        return new AgeShape(name, formula);
    }

    /** The years that are left to a pivot age: pivot - x. */
    public static AgeShape until(double pivot) {
        return fixed("(" + Setting.print(pivot) + " - x)", (x, ages) -> pivot - x);
    }

    @Internal
    public boolean isEstimated() {
        return formula == null;
    }
}
