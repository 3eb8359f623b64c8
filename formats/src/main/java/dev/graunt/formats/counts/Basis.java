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
                    + "|(pension|benefit|annuity|salary|money) weighted|weighted by (pension|benefit|annuity|salary)s?"
                    + "|betrag|betrage|versicherungssummen?|montants?|capitaux|importi|importes?|bedrag|bedragen"
                    + "|gbp|usd|eur|euros?|dollars|pounds|chf|cad|aud|nzd|zar|jpy|sek|nok|dkk|pln)\\b");
    private static final Pattern BY_LIVES =
            Pattern.compile("\\b(lives|policies|policy|contracts?|persons|heads|headcount|members)\\b");
    private static final Pattern CURRENCY = Pattern.compile("\\p{Sc}");
    private static final Pattern IN_BRACKETS = Pattern.compile("(?i)\\((by )?(pension|benefit|salary)\\)");

    private static final Pattern IN_TITLE = Pattern.compile("\\bamounts\\b|\\bby amount$|\\bamount weighted\\b");

    static Basis of(String heading) {
        String words = String.join(" ", Words.of(heading));
        if (BY_AMOUNTS.matcher(words).find()
                || CURRENCY.matcher(heading).find()
                || IN_BRACKETS.matcher(heading).find()) {
            return AMOUNTS;
        }
        return BY_LIVES.matcher(words).find() ? LIVES : UNSTATED;
    }

    /** Whether a label says this and nothing else: "By amounts", "Sum assured". A band such as "$0-$999" does not. */
    static boolean isAmounts(String label) {
        return of(label) == AMOUNTS && without(label).isBlank();
    }

    /** Whether a title says that the values under it are by amounts, and none by lives. */
    static boolean isByAmounts(String title) {
        String words = String.join(" ", Words.of(title));
        return IN_TITLE.matcher(words).find() && !BY_LIVES.matcher(words).find();
    }

    /** "Amount exposed" is "exposed". */
    static String without(String heading) {
        String words = BY_AMOUNTS.matcher(String.join(" ", Words.of(heading))).replaceAll("");
        return BY_LIVES.matcher(words).replaceAll("").replaceAll("\\bby\\b", "");
    }
}
