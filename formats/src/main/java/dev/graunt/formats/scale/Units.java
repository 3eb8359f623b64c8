package dev.graunt.formats.scale;

import dev.graunt.engine.data.Surface;
import dev.graunt.formats.layout.Words;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Turns rates into fractions. A stated unit alone does not settle it: a workbook keeps fractions under a heading with a
 * per cent sign, and a title's may belong to something else. So the size of the rates must bear it out.
 */
final class Units {
    /** No scale improves by this much a year on average. */
    private static final double MOST_MEAN_IMPROVEMENT = 0.15;

    /** Above this, rates under a heading with a unit are in that unit. */
    private static final double MOST_USUAL_IMPROVEMENT = 0.05;

    /** No table has such a probability of death between the ages of 1 and {@link #LAST_YOUNG_AGE}. */
    private static final double MOST_YOUNG_MORTALITY = 0.15;

    private static final int LAST_YOUNG_AGE = 60;

    private static final Set<String> FACTORS = Words.set("factor factors faktor faktoren facteur facteurs");
    private static final Pattern PERCENT = Pattern.compile("(?i)%|per ?cent|prozent");
    private static final Pattern PER_THOUSAND =
            Pattern.compile("(?i)(per |/ ?)(mille|thousand)|promille|\u2030|1,?000 ?[*x]? ?q");
    private static final Pattern PER_POWER =
            Pattern.compile("(?i)(?:per |je |pro |pour |por |/ ?)1(0{0,2}(?:[,. ]?000)+)(?![,. ]?\\d)");

    private Units() {}

    static Surface improvements(Surface rates, RateTable table) {
        double[] values = rates.toArray();
        int own = table.hasSigns ? 0 : places(table.heading);
        // The zeros at the oldest ages must not hide a heading's unit.
        double mean = Arrays.stream(values)
                .map(Math::abs)
                .filter(rate -> rate > 0 || own == 0)
                .average()
                .orElse(0);
        if (own == 0
                && !Collections.disjoint(Words.of(table.heading), FACTORS)
                && Arrays.stream(values).allMatch(rate -> Math.abs(rate - 1) < MOST_MEAN_IMPROVEMENT)) {
            throw new IllegalArgumentException(
                    "it holds factors near 1; a scale has the yearly fall, which is 1 less the factor");
        }
        if (mean <= (own == 0 ? MOST_MEAN_IMPROVEMENT : MOST_USUAL_IMPROVEMENT)) {
            return rates;
        }
        int places = own == 0 ? places(table.titles) : own;
        if (mean > Math.pow(10, places) * MOST_MEAN_IMPROVEMENT) {
            throw new IllegalArgumentException("its rates are too large for yearly improvements as fractions;"
                    + " if they are percentages, put % in the title, the heading or each value");
        }
        return shifted(rates, places);
    }

    static Surface probabilities(Surface rates, RateTable table) {
        int year = rates.years().first();
        boolean tooLarge = Arrays.stream(rates.toArray()).anyMatch(rate -> rate > 1)
                || IntStream.range(
                                Math.max(1, rates.ages().first()),
                                Math.min(LAST_YOUNG_AGE + 1, rates.ages().last()))
                        .anyMatch(age -> rates.at(age, year) > MOST_YOUNG_MORTALITY);
        int places = perMany(table.heading);
        if (places == 0 && tooLarge && !table.hasSigns) {
            places = perMany(table.titles) == 0 ? places(table.heading) : perMany(table.titles);
        }
        return shifted(rates, places);
    }

    /** How many places a unit such as "per 1,000" moves the decimal point; 0 for none, and for per cent. */
    static int perMany(String text) {
        Matcher per = PER_POWER.matcher(text);
        return per.find()
                ? per.group(1).replaceAll("\\D", "").length()
                : PER_THOUSAND.matcher(text).find() ? 3 : 0;
    }

    private static int places(String text) {
        return PERCENT.matcher(text).find() ? 2 : perMany(text);
    }

    /** Moves the decimal point, so that 1.1 per cent is exactly the double 0.011. */
    private static Surface shifted(Surface rates, int places) {
        return Surface.of(
                rates.ages(),
                rates.years(),
                (age, year) -> BigDecimal.valueOf(rates.at(age, year))
                        .movePointLeft(places)
                        .doubleValue());
    }
}
