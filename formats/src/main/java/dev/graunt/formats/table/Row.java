package dev.graunt.formats.table;

import dev.graunt.formats.text.Plain;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The fields of one line of text or one row of a worksheet, without padding. */
public final class Row {
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|NV|[\\p{Lu}/0¡¿]+[!?])");

    private final int line;
    private final String[] fields;
    private final @Nullable BitSet typed;

    /** Keeps the array. {@code typed} marks the fields that a workbook stores as numbers. */
    Row(int line, String[] fields, @Nullable BitSet typed) {
        Arrays.setAll(fields, i -> Plain.of(fields[i]));
        this.line = line;
        this.fields = fields;
        this.typed = typed;
    }

    public static Row of(int line, List<String> fields) {
        return new Row(line, fields.toArray(String[]::new), null);
    }

    /** Counted from 1, as an editor or a spreadsheet shows it. */
    public int line() {
        return line;
    }

    public int size() {
        return fields.length;
    }

    /** The number of fields up to the last that is not empty. */
    public int width() {
        int width = fields.length;
        while (width > 0 && fields[width - 1].isEmpty()) {
            width--;
        }
        return width;
    }

    /** The empty string for a column that the row does not have. */
    public String get(int column) {
        return column >= 0 && column < fields.length ? fields[column] : "";
    }

    /** The fields that are not empty. */
    public List<String> filled() {
        return Arrays.stream(fields).filter(field -> !field.isEmpty()).toList();
    }

    public String text() {
        return String.join(" ", filled());
    }

    /** A spreadsheet's error, such as #REF!, starts as a comment does but stands for a value. */
    public boolean isComment() {
        return get(0).startsWith("#")
                && !(width() > 1 && SPREADSHEET_ERROR.matcher(get(0)).matches())
                && (get(0).length() > 1 || size() == 1 || !Numbers.isNumber(get(1)));
    }

    /** This row with one field replaced. */
    public Row with(int column, String field) {
        String[] changed = new String[Math.max(fields.length, column + 1)];
        Arrays.setAll(changed, i -> i == column ? field : get(i));
        return new Row(line, changed, typed);
    }

    boolean isTyped(int column) {
        return typed != null && typed.get(column);
    }
}
