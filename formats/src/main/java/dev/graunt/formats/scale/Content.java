package dev.graunt.formats.scale;

import dev.graunt.engine.data.Surface;
import dev.graunt.formats.layout.Words;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What a table holds, by what its file says or by the shape of its rates. */
enum Content {
    IMPROVEMENT("a scale of improvement"),
    MORTALITY("a table of mortality"),
    /** Lapses, claims, recoveries and the like. */
    OTHER("a table of other rates"),
    UNSTATED("a table");

    private static final Set<String> IMPROVEMENT_WORDS = Words.set(
            "improvement improvements improve improv scale mi aa bb mp trend reduction change decline amelioration"
                    + " verbesserung sterblichkeitsverbesserung trendfunktion sterfteverbetering mejora miglioramento");
    private static final Set<String> MORTALITY_WORDS = Words.set(
            "q mx nqx mortality death dying probability probabilities cso sterbewahrscheinlichkeit sterblichkeit"
                    + " mortalite deces mortalidad mortalita mortalidade sterfte sterftekans sterftekansen");
    private static final Set<String> OTHER_WORDS = Words.set(
            "lapse lapses surrender surrenders withdrawal withdrawals termination turnover persistency claim claims"
                    + " incidence recovery remarriage morbidity salary selection adb continuance sickness expense waiver"
                    + " storno stornowahrscheinlichkeit invalidisierung rachat rachats");

    /** Beside other words these may name the lives of a table of mortality, as in "Disability retirees". */
    private static final Pattern OTHER_ALONE = Pattern.compile(
            "((fe)?male )?(disability|(early |ill health )?retirement)( rates?| probability)?( (fe)?male)?");

    /** These say what a table is, whatever else its heading has. */
    private static final Pattern OTHER_OUTRIGHT = Pattern.compile(
            "\\b(salary scale|accidental death$|probabilit\\w+ of (laps|surrender|withdraw|retir|disab)\\w*"
                    + "|(lapse|surrender|withdrawal|turnover|incidence|recovery) (rates?|tables?|probabilit\\w+))\\b");

    /** Adult mortality grows by about a tenth with each year of age. */
    private static final double LEAST_GROWTH = 0.06;

    private static final int OLDEST_COMPARED = 95;
    private static final int MOST_STEPS = 30;
    private static final int FEWEST_STEPS = 15;
    private static final int FEWEST_SUSPECT_STEPS = 4;

    final String phrase;

    Content(String phrase) {
        this.phrase = phrase;
    }

    /** By a column's heading. */
    static Content ofHeading(String heading) {
        List<String> words = Words.of(heading);
        if (words.contains("qx") && !words.contains("improvement")) {
            return MORTALITY;
        }
        String spaced = String.join(" ", words);
        if (OTHER_ALONE.matcher(spaced).matches()
                || OTHER_OUTRIGHT.matcher(spaced).find()) {
            return OTHER;
        }
        if (words.stream().anyMatch(IMPROVEMENT_WORDS::contains)) {
            return IMPROVEMENT;
        }
        if (words.stream().anyMatch(MORTALITY_WORDS::contains)) {
            return MORTALITY;
        }
        return words.stream().anyMatch(OTHER_WORDS::contains) ? OTHER : UNSTATED;
    }

    /** Whether a title says that the table has other rates, and speaks of neither mortality nor improvement. */
    static boolean isOtherByTitle(String title) {
        List<String> words = Words.of(title);
        return OTHER_OUTRIGHT.matcher(String.join(" ", words)).find()
                && words.stream().noneMatch(word -> word.equals("mortality") || word.equals("improvement"));
    }

    /** Whether a heading leaves no doubt, as "UP-94 with Scale AA" or "Fall in mortality" would. */
    static boolean isOutright(String heading, Content content) {
        return content != UNSTATED && Words.of(heading).contains(content == MORTALITY ? "qx" : "improvement");
    }

    /** By the ContentType of the Society of Actuaries' table service. */
    static Content ofType(String type) {
        return List.of("lifetable", "grouplife").contains(Words.key(type)) ? MORTALITY : ofHeading(type);
    }

    /** Whether in every year the rates grow with age as adult mortality does, and as no scale does. */
    static boolean growsLikeMortality(Surface rates) {
        int last = Math.min(rates.ages().last(), OLDEST_COMPARED);
        int first = Math.max(rates.ages().first(), last - MOST_STEPS);
        int steps = last - first;
        return last >= 60
                && steps >= FEWEST_STEPS
                && IntStream.rangeClosed(rates.years().first(), rates.years().last())
                        .allMatch(year -> rates.at(first, year) > 0
                                && rates.at(last, year) > rates.at(first, year) * Math.exp(LEAST_GROWTH * steps)
                                && IntStream.range(first, last)
                                                .filter(age -> rates.at(age + 1, year) > rates.at(age, year))
                                                .count()
                                        >= 0.8 * steps);
    }

    /** The same over too few ages, or too young ones, to rule a scale out. */
    static boolean mayGrowLikeMortality(Surface rates) {
        int year = rates.years().last();
        int last = Math.min(rates.ages().last(), OLDEST_COMPARED);
        int first = Math.max(rates.ages().first(), last - FEWEST_STEPS);
        return last - first >= FEWEST_SUSPECT_STEPS
                && rates.at(first, year) > 0
                && IntStream.range(first, last)
                        .allMatch(age -> rates.at(age + 1, year) > rates.at(age, year) * Math.exp(LEAST_GROWTH));
    }

    /** Whether the rates are lower at 90 than at 65, as a scale's are and no mortality is. */
    static boolean fallsInOldAge(Surface rates) {
        int year = rates.years().last();
        return rates.ages().contains(65) && rates.ages().contains(90) && rates.at(90, year) < rates.at(65, year);
    }
}
