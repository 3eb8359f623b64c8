package dev.graunt.app.scale;

import java.util.List;

/** Text on lines that fit a terminal. Each paragraph ends in a line feed, and its later lines are indented. */
public final class Paragraphs {
    private static final int LINE_LENGTH = 100;

    private Paragraphs() {}

    public static String of(String sentences) {
        return of(List.of(sentences.split(" ")));
    }

    /** The parts with spaces between them; no part is broken. */
    static String of(List<String> parts) {
        StringBuilder text = new StringBuilder();
        int lineStart = 0;
        for (String part : parts) {
            if (text.length() - lineStart + part.length() >= LINE_LENGTH) {
                lineStart = text.append('\n').length();
                text.append("  ");
            } else if (!text.isEmpty()) {
                text.append(' ');
            }
            text.append(part);
        }
        return text.append('\n').toString();
    }
}
