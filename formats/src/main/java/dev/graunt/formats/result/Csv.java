package dev.graunt.formats.result;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Writes CSV a row at a time, for output too long to hold as a {@link ResultTable}. */
public final class Csv {
    private Csv() {}

    /**
     * Writes one line. Numbers keep every digit; null and NaN leave the field empty. Text that a spreadsheet would take
     * for a formula gets an apostrophe in front.
     */
    public static void row(Appendable out, @Nullable Object... fields) {
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < fields.length; i++) {
            line.append(i == 0 ? "" : ",").append(field(fields[i]));
        }
        try {
            out.append(line.append('\n'));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The text that {@link #row} was given, from the field that it wrote. */
    public static String unguard(String field) {
        return field.startsWith("'") && needsGuard(field) ? field.substring(1) : field;
    }

    private static String field(@Nullable Object value) {
        if (value == null) {
            return "";
        }
        if (value instanceof Number number) {
            return value instanceof Long ? value.toString() : Decimals.shortest(number.doubleValue());
        }
        String text = needsGuard(value.toString()) ? "'" + value : value.toString();
        for (int i = 0; i < text.length(); i++) {
            if ("\",;\t\r\n".indexOf(text.charAt(i)) >= 0) {
                return '"' + text.replace("\"", "\"\"") + '"';
            }
        }
        return text;
    }

    private static boolean needsGuard(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c != '\'' && !Character.isWhitespace(c)) {
                return "=+-@".indexOf(c) >= 0;
            }
        }
        return false;
    }
}
