package dev.graunt.formats.counts;

import dev.graunt.formats.layout.Words;
import java.util.regex.Pattern;

/** Whether counts are of lives or are weighted by money. Deaths and exposure must be on one basis. */
enum Basis {
    LIVES,
    AMOUNTS,
    UNSTATED;

    private static final Pattern BY_AMOUNTS = Pattern.compile(
            "\\b((face |claim |pension |benefit |annuity )?(amounts?|amt)( weighted)?|sums? (assured|insured|at risk)"
                    + "|betrag|betrage|montants?|gbp|usd|eur)\\b");
    private static final Pattern BY_LIVES =
            Pattern.compile("\\b(lives|policies|policy|contracts?|persons|heads|headcount|members)\\b");
    private static final Pattern CURRENCY = Pattern.compile("\\p{Sc}");
    private static final Pattern ALONE = Pattern.compile("(?i)(by )?amounts?");

    static Basis of(String heading) {
        String words = String.join(" ", Words.of(heading));
        if (BY_AMOUNTS.matcher(words).find() || CURRENCY.matcher(heading).find()) {
            return AMOUNTS;
        }
        return BY_LIVES.matcher(words).find() ? LIVES : UNSTATED;
    }

    /** Whether a field is just the word. */
    static boolean isAmounts(String field) {
        return field.length() >= "amount".length() && ALONE.matcher(field).matches();
    }

    /** "Amount exposed" is "exposed". */
    static String without(String heading) {
        String words = BY_AMOUNTS.matcher(String.join(" ", Words.of(heading))).replaceAll("");
        return BY_LIVES.matcher(words).replaceAll("").replaceAll("\\bby\\b", "");
    }
}
