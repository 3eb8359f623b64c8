package dev.graunt.engine.score;

import dev.graunt.engine.data.Sex;
import java.util.List;

/**
 * One scale against the years that followed it.
 *
 * @param origin the last year of the data that it was made from
 * @param annuityErrors for terms of 1, 2 and more years, as far as the outcomes run without a break: the relative error
 *     in the value of an annuity at 65. It is below 0 when the scale valued it too low.
 */
public record Trial(
        String method, String population, Sex sex, int origin, List<Outcome> outcomes, List<Double> annuityErrors) {
    public Trial {
        outcomes = List.copyOf(outcomes);
        annuityErrors = List.copyOf(annuityErrors);
    }
}
