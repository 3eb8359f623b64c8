package dev.graunt.formats.result;

import dev.graunt.engine.data.Labelled;
import dev.graunt.engine.data.Surface;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Rows of text and numbers under a header. As text it is aligned and rounded for the eye; as CSV it keeps every digit.
 * A field is a number, a {@link Labelled} constant, null for none, or anything else as its text.
 */
public final class ResultTable {
    private final List<String> header;
    private final List<DoubleFunction<String>> styles;
    private final List<@Nullable Object[]> rows = new ArrayList<>();

    public ResultTable(String... header) {
        this(List.of(header));
    }

    public ResultTable(List<String> header) {
        this.header = List.copyOf(header);
        this.styles = new ArrayList<>(Collections.nCopies(header.size(), Decimals::readable));
    }

    /** A row for each age and a column for each year. */
    public static ResultTable of(Surface surface) {
        List<String> header = new ArrayList<>(List.of("age"));
        for (int year = surface.years().first(); year <= surface.years().last(); year++) {
            header.add(Integer.toString(year));
        }
        ResultTable table = new ResultTable(header);
        for (int age = surface.ages().first(); age <= surface.ages().last(); age++) {
            Object[] row = new Object[header.size()];
            row[0] = age;
            for (int i = 1; i < row.length; i++) {
                row[i] = surface.at(age, surface.years().first() + i - 1);
            }
            table.row(row);
        }
        return table;
    }

    /** In text, rounds the doubles of these columns, or of all columns if none is named. */
    public ResultTable decimals(int decimals, String... columns) {
        return style(value -> Decimals.fixed(value, decimals), columns);
    }

    /** In text, shows the doubles of these columns, or of all, as percentages. CSV keeps the fractions. */
    public ResultTable percent(int decimals, String... columns) {
        return style(value -> Decimals.percent(value, decimals), columns);
    }

    public ResultTable row(@Nullable Object... fields) {
        if (fields.length != header.size()) {
            throw new IllegalStateException("a row under " + header + " has " + fields.length + " fields");
        }
        @Nullable Object[] row = Arrays.copyOf(fields, fields.length, Object[].class);
        for (int i = 0; i < row.length; i++) {
            if (row[i] instanceof Labelled constant) {
                row[i] = constant.label();
            }
        }
        rows.add(row);
        return this;
    }

    /** The same rows with one more column, which has this text in each. */
    public ResultTable withColumn(String heading, String text) {
        List<String> headings = new ArrayList<>(header);
        headings.add(heading);
        ResultTable wider = new ResultTable(headings);
        for (@Nullable Object[] row : rows) {
            @Nullable Object[] longer = Arrays.copyOf(row, row.length + 1);
            longer[row.length] = text;
            wider.row(longer);
        }
        return wider;
    }

    public String csv() {
        StringBuilder text = new StringBuilder();
        Csv.row(text, header.toArray());
        rows.forEach(row -> Csv.row(text, row));
        return text.toString();
    }

    /** Columns of numbers are set to the right and the others to the left; a missing number is a dash. */
    public String text() {
        List<List<String>> lines = new ArrayList<>();
        lines.add(header);
        boolean[] numeric = new boolean[header.size()];
        for (@Nullable Object[] row : rows) {
            List<String> line = new ArrayList<>();
            for (int i = 0; i < row.length; i++) {
                numeric[i] |= row[i] instanceof Number;
                line.add(show(row[i], styles.get(i)));
            }
            lines.add(line);
        }
        int[] widths = new int[header.size()];
        for (List<String> line : lines) {
            Arrays.setAll(widths, i -> Math.max(widths[i], line.get(i).length()));
        }
        StringBuilder text = new StringBuilder();
        for (List<String> line : lines) {
            StringBuilder padded = new StringBuilder();
            for (int i = 0; i < widths.length; i++) {
                String gap = " ".repeat(widths[i] - line.get(i).length());
                padded.append(numeric[i] ? gap + line.get(i) : line.get(i) + gap)
                        .append("  ");
            }
            text.append(padded.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }

    private static String show(@Nullable Object field, DoubleFunction<String> style) {
        if (field instanceof Double value) {
            return Double.isFinite(value) ? style.apply(value) : "-";
        }
        return field == null ? "" : field.toString().replaceAll("\\p{Cc}", " ");
    }

    private ResultTable style(DoubleFunction<String> style, String... columns) {
        if (columns.length == 0) {
            Collections.fill(styles, style);
        }
        for (String column : columns) {
            if (!header.contains(column)) {
                throw new IllegalStateException("there is no column '" + column + "' in " + header);
            }
            styles.set(header.indexOf(column), style);
        }
        return this;
    }
}
