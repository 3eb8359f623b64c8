package dev.graunt.formats.layout;

import dev.graunt.formats.result.Decimals;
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

    private static final Pattern EXPONENT = Pattern.compile("\\d([.,]\\d{1,20})?[eE]\\+?\\d\\d?");

    /** Statistics Canada repeats the heading in each label: "Age at time of death, 65 years". */
    private static final Pattern HEADING = Pattern.compile("(\\D{3,40}?)[,:] (.+)");

    private static final Pattern FOOTNOTES =
            Pattern.compile("(.*(?:\\d years?|over|older|ages?|stated))(?: \\d\\d?){1,9}");

    /** PxWeb puts the code before the label: "065 65 years". */
    private static final Pattern TWICE = Pattern.compile("0{0,2}(\\d{1,3})\\+? (\\1 \\p{L}.*)");

    /** Null for text that is no age. */
    public static @Nullable AgeLabel parse(String text) {
        int plain = whole(text, 3);
        if (plain >= 0) {
            return new AgeLabel(Kind.SINGLE, plain, plain);
        }
        if (text.isEmpty() || text.length() > 80) {
            return null;
        }
        AgeLabel age = AgeWords.parse(text);
        return age == null ? within(text) : age;
    }

    /** The age in a cell that holds something more. A code of digits alone is no age: it may count the labels. */
    private static @Nullable AgeLabel within(String text) {
        Coded coded = Coded.parse(text);
        if (coded != null) {
            AgeLabel byLabel = parse(coded.label());
            boolean ageCode = coded.code().matches("Y[_\\d].*|TOTAL|UNK");
            if (ageCode || coded.code().matches("[A-Z\\d_.+-]+")) {
                return byLabel == null && ageCode ? parse(coded.code()) : byLabel;
            }
        }
        Matcher match = HEADING.matcher(text);
        if (match.matches() && Key.AGE.names().contains(Words.key(match.group(1)))) {
            return parse(match.group(2));
        }
        if (match.usePattern(FOOTNOTES).matches()) {
            return AgeWords.parse(match.group(1));
        }
        return match.usePattern(TWICE).matches() ? AgeWords.parse(match.group(2)) : null;
    }

    /** Whether it names some age or ages by number. */
    boolean isNumbered() {
        return kind != Kind.NONE && kind != Kind.REST;
    }

    /** Whether the text names some age or ages by number. */
    static boolean isNumbered(String text) {
        AgeLabel age = parse(text);
        return age != null && age.isNumbered();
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
}
