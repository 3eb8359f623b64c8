package dev.graunt.formats.result;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as text, the same in every locale. A value that is not finite gives the empty string. */
public final class Decimals {
    private Decimals() {}

    /** The fewest digits that read back as the same double; an exponent only below 1e-9 and from 1e15. */
    public static String shortest(double value) {
        if (!Double.isFinite(value)) {
            return "";
        }
        double size = Math.abs(value);
        if (size < 1e15 && value == Math.rint(value)) {
            return Long.toString((long) value);
        }
        String text = NumberOutput.toString(value, true);
        return text.indexOf('E') < 0 || size < 1e-9 || size >= 1e15
                ? text
                : new BigDecimal(text).stripTrailingZeros().toPlainString();
    }

    /** Rounded to so many decimals, half away from zero, and never "-0.00". */
    public static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_UP)
                        .toPlainString()
                : "";
    }

    /** A fraction as a percentage: 0.01234 to two decimals is "1.23%". */
    public static String percent(double fraction, int decimals) {
        return Double.isFinite(fraction * 100) ? fixed(fraction * 100, decimals) + "%" : "";
    }

    /** For the eye: six significant digits, and all those before the point. */
    public static String readable(double value) {
        if (!Double.isFinite(value) || Math.abs(value) >= 1e5) {
            return shortest(Math.rint(value));
        }
        return shortest(BigDecimal.valueOf(value).round(new MathContext(6)).doubleValue());
    }
}
