package dev.graunt.formats.layout;

import dev.graunt.formats.result.Decimals;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What stands where an age is expected.
 *
 * @param first the age, or the first of a group; not yet checked against any range
 * @param last the last age of a group, and otherwise the same as the first
 */
public record AgeLabel(Kind kind, int first, int last) {
    /** The kinds of label. */
    public enum Kind {
        SINGLE,
        /** "110+". */
        OPEN,
        /** An open group that starts wherever the single ages end: "Open-ended age class". */
        REST,
        /** "5-9" or "under 20". */
        GROUP,
        /** A total, or an age that is not known. */
        NONE
    }

    private static final Pattern UNITS = Pattern.compile(
            "(?<![a-z])(?:aged?|ages|years?|yrs?|old|of|jahr|jahren?|j[aä]e?hrige|alter|ans?|a[nñ]os?|år|anni|jaar|[xy])(?![a-z])|[_()\\[\\]]");
    private static final Pattern EXPONENT = Pattern.compile("\\d([.,]\\d{1,20})?[eE]\\+?\\d\\d?");
    private static final Pattern SINGLE = Pattern.compile("(\\d{1,3})(?:[.,]0+)?[-*]?");
    private static final Pattern OPEN = Pattern.compile(
            "(?:>=|≥|ge)(\\d{1,3})|(\\d{1,3})(?:\\+|plus|(?:and|or|&)(?:over|older|above|more|up)|und(?:mehr|älter)|e?[tu]plus|ouplus"
                    + "|[yo]m[aá]s|ogderover|ofouder)");
    private static final Pattern UNDER =
            Pattern.compile("(?:(<=|≤)|<|lt|under|unter|lessthan|moinsde?'?|menosde)(\\d{1,3})");
    private static final Pattern GROUP =
            Pattern.compile("(?:de|from)?(\\d{1,3})(?:-|to|t|bis|a|à|(bisunter))(\\d{1,3})");

    /** Null for text that is no age. */
    public static @Nullable AgeLabel parse(String text) {
        int plain = whole(text, 3);
        if (plain >= 0) {
            return new AgeLabel(Kind.SINGLE, plain, plain);
        }
        if (text.isEmpty() || text.length() > 40) {
            return null;
        }
        String spaced = UNITS.matcher(text.toLowerCase(Locale.ROOT)).replaceAll(" ");
        String bare = spaced.replaceAll("(?<=\\d) +(?=\\d)", "?").replace(" ", "");
        Matcher match = SINGLE.matcher(bare);
        if (match.matches() && !text.endsWith("-")) {
            return at(Kind.SINGLE, match.group(1));
        }
        if (match.usePattern(OPEN).matches()) {
            return at(Kind.OPEN, match.group(match.group(1) == null ? 2 : 1));
        }
        if (match.usePattern(UNDER).matches()) {
            return span(0, Integer.parseInt(match.group(2)) - (match.group(1) == null ? 1 : 0));
        }
        if (match.usePattern(GROUP).matches()) {
            return span(
                    Integer.parseInt(match.group(1)),
                    Integer.parseInt(match.group(3)) - (match.group(2) == null ? 0 : 1));
        }
        if (bare.equals("open") || bare.equals("open-endedclass")) {
            return new AgeLabel(Kind.REST, 0, 0);
        }
        boolean none = Words.isTotal(text) || Words.isUnknown(text) || bare.equals("median") || bare.equals("average");
        return none ? new AgeLabel(Kind.NONE, 0, 0) : null;
    }

    /** Whether the text names some age or ages by number. */
    static boolean isNumbered(String text) {
        AgeLabel age = parse(text);
        return age != null && age.kind != Kind.NONE && age.kind != Kind.REST;
    }

    /** A whole number of up to so many digits, also as a program may write it ("8.0E+01"), or -1. */
    static int whole(String text, int most) {
        int plain = digits(text, most);
        if (plain >= 0 || !EXPONENT.matcher(text).matches()) {
            return plain;
        }
        return digits(Decimals.shortest(Double.parseDouble(text.replace(',', '.'))), most);
    }

    /** The value of up to so many digits and nothing else, or -1. */
    static int digits(String text, int most) {
        int value = text.isEmpty() || text.length() > most ? -1 : 0;
        for (int i = 0; i < text.length() && value >= 0; i++) {
            char c = text.charAt(i);
            value = c >= '0' && c <= '9' ? value * 10 + c - '0' : -1;
        }
        return value;
    }

    private static AgeLabel at(Kind kind, String digits) {
        return new AgeLabel(kind, Integer.parseInt(digits), Integer.parseInt(digits));
    }

    private static @Nullable AgeLabel span(int first, int last) {
        return last < first ? null : new AgeLabel(first == last ? Kind.SINGLE : Kind.GROUP, first, last);
    }
}
