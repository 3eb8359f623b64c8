package dev.graunt.engine.data;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads "55-89" or "65", for ages and years alike. */
final class Ranges {
    private static final Pattern RANGE = Pattern.compile("(\\d{1,6})(?:\\s*[-\u2013]\\s*(\\d{1,6}))?");

    private Ranges() {}

    static int[] parse(String text, String expected) {
        Matcher range = RANGE.matcher(text.strip());
        if (!range.matches()) {
            throw new IllegalArgumentException("expected " + expected + ", got '" + text + "'");
        }
        int first = Integer.parseInt(range.group(1));
        return new int[] {first, range.group(2) == null ? first : Integer.parseInt(range.group(2))};
    }
}
