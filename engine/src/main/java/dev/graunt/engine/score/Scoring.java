package dev.graunt.engine.score;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.peer.Population;
import dev.graunt.engine.scale.Amounts;
import dev.graunt.engine.scale.BaseRates;
import dev.graunt.engine.scale.RangeWidth;
import dev.graunt.engine.scale.Scale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * What a scale is scored on.
 *
 * @param ages taken in bands of five from the first; a band that the data lack in part is left out
 * @param outcomes the years that count as outcomes
 * @param horizon the most years ahead
 */
public record Scoring(AgeRange ages, IntPredicate outcomes, int horizon) {
    public static final AgeRange DEFAULT_AGES = new AgeRange(55, 94);
    public static final int DEFAULT_HORIZON = RangeWidth.TESTED_YEARS;

    /** That of the league. Its outcomes end before the pandemic. */
    public static final Scoring DEFAULT =
            new Scoring(DEFAULT_AGES, year -> year <= League.DEFAULT_LAST_OUTCOME, DEFAULT_HORIZON);

    private static final int BAND = 5;
    private static final int BASE_YEARS = 5;
    private static final int ANNUITY_AGE = 65;
    private static final double INTEREST = 0.04;

    /** A year without deaths counts as having so many, so that its error is large and not infinite. */
    private static final double FEWEST_DEATHS = 0.5;

    public Scoring {
        if (ages.size() % BAND != 0) {
            throw new IllegalArgumentException(
                    "outcomes are scored in bands of " + BAND + " ages, and " + ages + " has " + ages.size());
        }
        if (horizon < 1 || horizon > 100) {
            throw new IllegalArgumentException("horizon: expected 1 to 100 years, got " + horizon);
        }
    }

    /**
     * Uses a scale as an actuary does: sets a base table on five years, projects it, and compares later deaths.
     *
     * @param origin the last year of the data that the scale was made from
     * @param treated years that the scale takes for a shock. The base years are the last five in a row without any.
     */
    public Trial score(String method, Population population, int origin, Scale scale, YearSet treated) {
        MortalityData data = population.data();
        int lastBase = origin;
        for (int year = origin; year > lastBase - BASE_YEARS; year--) {
            lastBase = treated.contains(year) ? year - 1 : lastBase;
        }
        int[] baseYears =
                IntStream.rangeClosed(lastBase - BASE_YEARS + 1, lastBase).toArray();
        BaseRates base = new BaseRates(data, baseYears, scale);
        double death = ages.intersect(data.ages())
                .map(scored -> Amounts.ofADeath(data.slice(scored, data.years())))
                .orElse(1.0);
        List<Outcome> found = new ArrayList<>();
        for (int first = ages.first(); first < ages.last(); first += BAND) {
            int[] band = IntStream.range(first, first + BAND).toArray();
            double baseDeaths = IntStream.of(band).allMatch(base::isKnown)
                    ? IntStream.of(band).mapToDouble(base::deaths).sum()
                    : 0;
            for (int year = origin + 1; baseDeaths > 0 && year <= origin + horizon; year++) {
                int later = year;
                if (IntStream.of(band).allMatch(age -> counts(data, age, later))) {
                    double actual = Math.max(
                            FEWEST_DEATHS * death,
                            IntStream.of(band)
                                    .mapToDouble(age -> data.deaths().at(age, later))
                                    .sum());
                    double[] expected = IntStream.of(band)
                            .mapToDouble(age -> base.expected(age, later))
                            .toArray();
                    double error = Math.log(actual / Arrays.stream(expected).sum());
                    found.add(new Outcome(
                            year - origin,
                            error,
                            death / actual + death / baseDeaths,
                            reach(scale, error, band, expected, baseYears[0], year)));
                }
            }
        }
        return new Trial(method, population.name(), population.sex(), origin, found, annuityErrors(data, base, origin));
    }

    private boolean counts(MortalityData data, int age, int year) {
        return outcomes.test(year) && data.deaths().covers(age, year) && data.isObserved(age, year);
    }

    /** The distance in ln q of the range's edge, as a mean over the band's expected deaths. */
    private static double reach(Scale scale, double error, int[] band, double[] expected, int from, int year) {
        Scale.Range range = scale.range();
        if (range == null) {
            return Double.NaN;
        }
        Surface edge = error > 0 ? range.low() : range.high();
        YearRange years = scale.years();
        double moved = 0;
        for (int i = 0; i < band.length; i++) {
            int age = scale.ages().clamp(band[i]);
            double deaths = expected[i];
            for (int t = Math.max(from + 1, years.first()); t <= year; t++) {
                deaths *= (1 - edge.at(age, Math.min(t, years.last()))) / (1 - scale.rate(age, t));
            }
            moved += deaths;
        }
        return Math.abs(Math.log(moved / Arrays.stream(expected).sum()));
    }

    /** For each term, the value in arrears at 65 and 4% under the projection, over that under the actual rates, less 1. */
    private List<Double> annuityErrors(MortalityData data, BaseRates base, int origin) {
        List<Double> errors = new ArrayList<>();
        double projected = 1;
        double actual = 1;
        double projectedValue = 0;
        double actualValue = 0;
        for (int term = 1; term <= horizon; term++) {
            int age = ANNUITY_AGE + term - 1;
            int year = origin + term;
            if (!counts(data, age, year) || !base.isKnown(age)) {
                break;
            }
            projected *= (1 - base.q(age, year)) / (1 + INTEREST);
            actual *= Math.exp(-data.deaths().at(age, year) / data.exposure().at(age, year)) / (1 + INTEREST);
            projectedValue += projected;
            actualValue += actual;
            errors.add(projectedValue / actualValue - 1);
        }
        return errors;
    }
}
