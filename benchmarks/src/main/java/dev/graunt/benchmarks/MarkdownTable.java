package dev.graunt.benchmarks;

import java.util.Locale;
import java.util.StringJoiner;

/** A Markdown table, built a row at a time. */
public final class MarkdownTable {
    private final StringBuilder text = new StringBuilder();

    public MarkdownTable(String... header) {
        row((Object[]) header);
        text.append("|").append(" --- |".repeat(header.length)).append('\n');
    }

    /** A double is shown with three significant digits, or whole if it has more before the point. */
    public MarkdownTable row(Object... fields) {
        StringJoiner line = new StringJoiner(" | ", "| ", " |\n");
        for (Object field : fields) {
            line.add(field instanceof Double number ? show(number) : field.toString());
        }
        text.append(line);
        return this;
    }

    public static String show(double number) {
        return String.format(Locale.ROOT, Math.abs(number) >= 100 ? "%,.0f" : "%.3g", number);
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
