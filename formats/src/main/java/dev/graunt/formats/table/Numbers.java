package dev.graunt.formats.table;

import static dev.graunt.formats.text.Plain.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads the values of one sheet, which has one decimal mark. A number such as "1,234" takes the mark that the sheet's
 * other numbers prove. Where they prove none, a comma-separated file has decimal points and any other is refused.
 */
public final class Numbers {
    private static final Set<String> MISSING = Set.of(
            "",
            ".",
            "..",
            "...",
            ":",
            "na",
            "n/a",
            "n.a.",
            "#n/a",
            "<na>",
            "nan",
            "null",
            "none",
            "missing",
            "suppressed",
            "not applicable",
            "not available",
            "unreliable",
            "x",
            "[x]",
            "[c]",
            "[z]",
            "*",
            "/",
            "?",
            "\\n");

    private final Sheet sheet;
    private final Map<String, Integer> missing = new TreeMap<>();
    private char mark;
    private String proof = "";
    private int flagged;

    /** The mark is '.', ',' or null to find it. */
    public Numbers(Sheet sheet, @Nullable Character mark) {
        this.sheet = sheet;
        if (mark != null) {
            this.mark = mark;
            proof = "--decimal";
        }
    }

    public static boolean isNumber(String text) {
        return Numeral.parse(text) != null;
    }

    /** Whether the text is a usual mark for no value. A dash is not: it often stands for zero. */
    public static boolean isMissing(String text) {
        return MISSING.contains(text.toLowerCase(Locale.ROOT)) || (text.startsWith(": ") && text.length() <= 6);
    }

    /** The value of a number that reads one way only, such as "0,015". */
    public static OptionalDouble certain(String text) {
        Numeral numeral = Numeral.parse(text);
        return numeral == null || numeral.isAmbiguous()
                ? OptionalDouble.empty()
                : OptionalDouble.of(numeral.under(numeral.mark()));
    }

    /** A field's value, or NaN if it is marked as missing. "1.5%" is 0.015. The column's name is for messages. */
    public double read(Row row, int column, String name) {
        String text = row.get(column);
        if (row.isTyped(column) && !text.isEmpty()) {
            return Double.parseDouble(text);
        }
        Numeral numeral = Numeral.parse(text);
        if (numeral == null) {
            if (!isMissing(text)) {
                throw new IllegalArgumentException(place(row, name) + ": expected a number, got " + quote(text)
                        + (text.startsWith("=") ? "; a formula needs its result saved with it" : ""));
            }
            missing.merge(text.isEmpty() ? "empty" : quote(text.startsWith(":") ? ":" : text), 1, Integer::sum);
            return Double.NaN;
        }
        flagged += numeral.flagged() ? 1 : 0;
        if (numeral.isAmbiguous() && mark == 0) {
            findMark(place(row, name), text);
        } else if (numeral.mark() != 0 && mark == 0) {
            prove(numeral.mark(), row, text);
        }
        double value = numeral.under(mark);
        if (Double.isNaN(value)) {
            throw new IllegalArgumentException(place(row, name) + ": " + quote(text) + " does not have the decimal "
                    + markName() + " of " + proof);
        }
        return value;
    }

    /** Such as "a.csv, line 7, column 'Deaths'". */
    public String place(Row row, String name) {
        return sheet.place(row.line()) + ", column " + quote(name);
    }

    private void prove(char proven, Row row, String text) {
        mark = proven;
        proof = quote(text) + (sheet.separator() == null ? " in row " : " on line ") + row.line();
    }

    private void findMark(String place, String ambiguous) {
        try (Rows rows = sheet.open()) {
            for (Row row = rows.next(); row != null && mark == 0; row = rows.next()) {
                int numbers = 0;
                int witness = -1;
                char proven = 0;
                for (int i = 0; i < row.size(); i++) {
                    Numeral numeral = Numeral.parse(row.get(i));
                    numbers += numeral == null ? 0 : 1;
                    // "2010.0" may be a year that a program wrote, whatever mark the values have.
                    if (numeral != null
                            && !row.isTyped(i)
                            && numeral.mark() != 0
                            && !row.get(i).endsWith(".0")
                            && !row.get(i).endsWith(".")) {
                        witness = i;
                        proven = numeral.mark();
                    }
                }
                if (witness >= 0 && numbers > 1 && 3 * numbers >= row.filled().size()) {
                    prove(proven, row, row.get(witness));
                }
            }
        }
        if (mark == 0 && sheet.separator() == Separator.COMMAS) {
            mark = '.';
            proof = "a comma-separated file";
        } else if (mark == 0) {
            throw new IllegalArgumentException(
                    place + ": " + quote(ambiguous) + " may have a decimal mark or a thousands"
                            + " separator, and no other number tells which; say --decimal point or --decimal comma");
        }
    }

    private String markName() {
        return mark == ',' ? "comma" : "point";
    }

    /** What was met, for the account of the reading. */
    public List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        if (mark != 0) {
            remarks.add("numbers have the decimal " + markName() + " of " + proof);
        }
        missing.forEach((text, count) -> remarks.add("values that are " + text + " are missing, not zero: " + count));
        if (flagged > 0) {
            remarks.add("values read without their flags: " + flagged);
        }
        return remarks;
    }
}
