package dev.graunt.formats.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as someone wrote it, read under each decimal mark. "1,5" is a number under one of them, "12" is the same
 * under both, and "1,234" is two different numbers.
 *
 * @param withPoint its value if the decimal mark is a point, or NaN if it is then no number
 * @param withComma the same for a comma
 */
record Numeral(double withPoint, double withComma, boolean percent, boolean flagged) {
    private static final int LONGEST = 400;

    /** Flags are those of statistical offices: "123 p", "123 bep", "123 (r)", "123*", "123E". */
    private static final Pattern PARTS = Pattern.compile(
            "([-+]?)([\\d.,][\\d.,'\u2019 ]*?)([eE][-+]?\\d{1,3})?( ?%)?( [bcdefnprsuz]{1,3}| ?[(\\[][a-z]{1,3}[)\\]]| ?\\*{1,3}|[Epr])?");

    private static final Pattern GROUPED =
            Pattern.compile("[1-9]\\d{0,2}([.,'\u2019 ])(?:(?:\\d{3}\\1)*|(?:\\d{2},)*)\\d{3}");

    static @Nullable Numeral parse(String text) {
        Numeral simple = simple(text);
        if (simple != null || text.isEmpty() || text.length() > LONGEST || text.charAt(0) > '9') {
            return simple;
        }
        // Accountants write a negative number in brackets.
        boolean bracketed = text.length() > 3 && text.startsWith("(") && text.endsWith(")");
        Matcher parts = PARTS.matcher(bracketed ? "-" + text.substring(1, text.length() - 1) : text);
        if (!parts.matches()) {
            return null;
        }
        double withPoint = value(parts, '.');
        double withComma = value(parts, ',');
        return Double.isNaN(withPoint) && Double.isNaN(withComma)
                ? null
                : new Numeral(withPoint, withComma, parts.group(4) != null, parts.group(5) != null);
    }

    /** Nearly every field is digits with at most one point. With 15 digits, one division rounds correctly. */
    private static @Nullable Numeral simple(String text) {
        if (text.isEmpty() || text.length() > 15) {
            return null;
        }
        long digits = 0;
        long divisor = 1;
        int point = -1;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9') {
                digits = digits * 10 + c - '0';
                divisor *= point < 0 ? 1 : 10;
            } else if (c == '.' && point < 0 && i > 0 && i < text.length() - 1) {
                point = i;
            } else {
                return null;
            }
        }
        boolean sameDigits = point < 0 || (divisor == 1000 && point <= 3 && text.charAt(0) != '0');
        return new Numeral((double) digits / divisor, sameDigits ? (double) digits : Double.NaN, false, false);
    }

    private static double value(Matcher parts, char mark) {
        String body = parts.group(2);
        int at = body.indexOf(mark);
        String whole = at < 0 ? body : body.substring(0, at);
        String fraction = at < 0 ? "" : body.substring(at + 1);
        boolean exponent = parts.group(3) != null;
        if (!isDigits(whole) && !exponent && GROUPED.matcher(whole).matches()) {
            whole = whole.replaceAll("\\D", "");
        }
        if (!isDigits(whole) || !isDigits(fraction) || (whole.isEmpty() && fraction.isEmpty())) {
            return Double.NaN;
        }
        int power = (exponent ? Integer.parseInt(parts.group(3).substring(1)) : 0) - (parts.group(4) == null ? 0 : 2);
        double value = Double.parseDouble(parts.group(1) + whole + "." + fraction + "e" + power);
        return Double.isFinite(value) ? value : Double.NaN;
    }

    private static boolean isDigits(String text) {
        return text.chars().allMatch(c -> c >= '0' && c <= '9');
    }

    /** The decimal mark that this number proves, or 0. */
    char mark() {
        return Double.isNaN(withComma) ? '.' : Double.isNaN(withPoint) ? ',' : 0;
    }

    boolean isAmbiguous() {
        return mark() == 0 && withPoint != withComma;
    }

    double under(char mark) {
        return mark == ',' ? withComma : withPoint;
    }
}
