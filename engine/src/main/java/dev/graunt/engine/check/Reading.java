package dev.graunt.engine.check;

import java.util.Locale;

/**
 * A measure with the words for it, before it is held against its limit.
 *
 * @param measure NaN when the check does not apply
 * @param fact what was measured, or why nothing was
 * @param advice what to do if the check fires
 */
record Reading(double measure, String fact, String advice) {
    /** How a limit is written beside its measure. */
    enum Unit {
        PERCENT,
        POINTS,
        NUMBER;

        String print(double value) {
            return switch (this) {
                case PERCENT -> number(100 * value) + "%";
                case POINTS -> number(100 * value) + (number(100 * value).equals("1") ? " point" : " points");
                case NUMBER -> number(value);
            };
        }

        private static String number(double value) {
            String text = String.format(
                    Locale.ROOT, Math.abs(value) >= 20 ? "%.0f" : Math.abs(value) >= 3 ? "%.1f" : "%.2f", value);
            return text.contains(".") ? text.replaceAll("\\.?0+$", "").replaceAll("^-0$", "0") : text;
        }
    }

    static Reading none(String reason) {
        return new Reading(Double.NaN, reason, "");
    }
}
