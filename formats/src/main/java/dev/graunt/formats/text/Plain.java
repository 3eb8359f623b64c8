package dev.graunt.formats.text;

import java.text.Normalizer;
import java.util.Collection;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes out of text what the eye does not see. */
public final class Plain {
    /** Superscripts go first: normalising would turn a footnote's mark into one more digit. */
    private static final Pattern INVISIBLE = Pattern.compile(
            "\\e\\[[0-9;]{0,20}m|[\\p{Cf}\\x00\\x1a\\u00b2\\u00b3\\u00b9\\u2070-\\u209f\\u2460-\\u24ff]");

    private static final Pattern BLANKS = Pattern.compile("[\\p{Cc}\\p{Z}]+");
    private static final Pattern DASHES = Pattern.compile("[\\u2010-\\u2015\\u2212]");

    /** Controls, line separators, marks that reverse the direction of text, and what XML does not allow. */
    private static final Pattern UNPRINTABLE =
            Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\u202a-\\u202e\\u2066-\\u2069\\ufffe\\uffff]");

    private Plain() {}

    /** For writing: the text as it was typed, with a space for each character that could break or disguise a line. */
    public static String oneLine(String text) {
        return UNPRINTABLE.matcher(text).replaceAll(" ");
    }

    /** Without padding, with one plain space for any gap, plain dashes, and full-width forms as ordinary ones. */
    public static String of(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
                String normal = Normalizer.normalize(INVISIBLE.matcher(text).replaceAll(""), Normalizer.Form.NFKC);
                return DASHES.matcher(BLANKS.matcher(normal).replaceAll(" "))
                        .replaceAll("-")
                        .strip();
            }
        }
        return text.strip();
    }

    /** In quotes for a message, cut short if it is long. */
    public static String quote(String text) {
        String plain = of(text);
        return "'" + (plain.length() > 60 ? plain.substring(0, 57) + "..." : plain) + "'";
    }

    /** The first few, in quotes, for a message. */
    public static String quote(Collection<String> texts) {
        return firstOf(texts.stream().map(Plain::quote), texts.size(), 20);
    }

    /** So many of these names, and how many more there are. */
    public static String firstOf(Collection<String> names, int most) {
        return firstOf(names.stream(), names.size(), most);
    }

    /** The same for names that are worded only as far as they are shown. */
    public static String firstOf(Stream<String> names, int count, int most) {
        return names.limit(most).collect(Collectors.joining(", "))
                + (count > most ? " and " + (count - most) + " more" : "");
    }
}
