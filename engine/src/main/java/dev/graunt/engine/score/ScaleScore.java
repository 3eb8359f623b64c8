package dev.graunt.engine.score;

import java.util.Collection;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Trials summed up. A figure that they do not give is NaN.
 *
 * @param outcomes how many bands of age and years it rests on
 * @param rmse the root mean square of ln(actual / expected deaths)
 * @param bias the mean of that
 * @param coverage the share of outcomes within the scales' ranges, once chance is allowed for
 * @param reach the mean reach of those ranges
 * @param annuityRmse the root mean square of the relative error in the annuity at 65
 * @param annuityBias the mean of that
 */
public record ScaleScore(
        int outcomes, double rmse, double bias, double coverage, double reach, double annuityRmse, double annuityBias) {
    /** Over all horizons. Each annuity has the longest term that its trial allows. */
    public static ScaleScore of(Collection<Trial> trials) {
        return of(
                trials.stream().flatMap(trial -> trial.outcomes().stream()).toList(),
                trials.stream()
                        .map(Trial::annuityErrors)
                        .filter(errors -> !errors.isEmpty())
                        .map(errors -> errors.get(errors.size() - 1))
                        .toList());
    }

    /** At one horizon, which is the term of the annuities too. */
    public static ScaleScore at(int horizon, Collection<Trial> trials) {
        return of(
                trials.stream()
                        .flatMap(trial -> trial.outcomes().stream())
                        .filter(outcome -> outcome.horizon() == horizon)
                        .toList(),
                trials.stream()
                        .map(Trial::annuityErrors)
                        .filter(errors -> errors.size() >= horizon)
                        .map(errors -> errors.get(horizon - 1))
                        .toList());
    }

    private static ScaleScore of(List<Outcome> outcomes, List<Double> annuities) {
        List<Outcome> ranged = outcomes.stream()
                .filter(outcome -> !Double.isNaN(outcome.reach()))
                .toList();
        return new ScaleScore(
                outcomes.size(),
                Math.sqrt(mean(outcomes, outcome -> outcome.error() * outcome.error())),
                mean(outcomes, Outcome::error),
                mean(ranged, outcome -> outcome.reachNeeded() <= outcome.reach() ? 1 : 0),
                mean(ranged, Outcome::reach),
                Math.sqrt(mean(annuities, error -> error * error)),
                mean(annuities, error -> error));
    }

    private static <T> double mean(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).average().orElse(Double.NaN);
    }
}
