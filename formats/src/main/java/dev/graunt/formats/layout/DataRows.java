package dev.graunt.formats.layout;

import static dev.graunt.formats.text.Plain.quote;

import dev.graunt.formats.table.Numbers;
import dev.graunt.formats.table.Row;
import dev.graunt.formats.table.Separator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Judges the rows under one header. */
final class DataRows {
    /** A row of data with its keys. */
    record Keyed(Row row, @Nullable AgeLabel age, @Nullable YearLabel year) {}

    private final Table table;
    private final Labels labels;
    private final List<Column> values;
    private final int ageAt;
    private final int yearAt;
    private final int needed;

    /** The key columns that state a label once for a run of rows, as merged cells and pivot tables do. */
    private final int[] runs;

    private final Map<String, Optional<AgeLabel>> ages = new HashMap<>();
    private @Nullable Row previous;
    private int firstSize;

    DataRows(Table table, List<Column> values, Labels labels) {
        this.labels = labels;
        this.table = table;
        this.values = values;
        Header header = table.header();
        ageAt = header.index(Key.AGE);
        yearAt = header.index(Key.YEAR);
        needed = Stream.concat(values.stream(), header.keys().values().stream())
                        .mapToInt(Column::index)
                        .max()
                        .orElse(0)
                + 1;
        runs = header.keys().entrySet().stream()
                .filter(key -> key.getKey() != Key.OPEN && key.getKey() != Key.UNIT)
                .map(Map.Entry::getValue)
                .filter(column -> column.sample().size() > 3
                        && 2 * column.sample().stream().filter(String::isEmpty).count()
                                >= column.sample().size())
                .mapToInt(Column::index)
                .toArray();
    }

    /** The row as data, or null if its age and year do not read. */
    @Nullable
    Keyed keyed(Row given) {
        Row row = given;
        for (int column : runs) {
            if (row.get(column).isEmpty() && previous != null && hasValues(given) && !endsRun(given)) {
                row = row.with(column, previous.get(column));
            }
        }
        AgeLabel age = ageAt < 0 ? null : age(row.get(ageAt));
        YearLabel year = yearAt < 0 ? null : YearLabel.parse(row.get(yearAt));
        if ((ageAt >= 0 && age == null)
                || (yearAt >= 0 && year == null)
                || ((ageAt < 0 || yearAt < 0) && isFootnote(row))) {
            return null;
        }
        previous = row;
        return new Keyed(row, age, year);
    }

    private @Nullable AgeLabel age(String text) {
        if (ages.size() > 1000) {
            ages.clear();
        }
        return ages.computeIfAbsent(text, label -> Optional.ofNullable(labels.age(label)))
                .orElse(null);
    }

    /** "1  Provisional figures" starts like a row for age 1. */
    private boolean isFootnote(Row row) {
        if (!values.isEmpty() && Numbers.isNumber(row.get(values.get(0).index()))) {
            return false;
        }
        List<String> rest = IntStream.range(Math.max(ageAt, yearAt) + 1, row.size())
                .mapToObj(row::get)
                .filter(field -> !Numbers.isMissing(field))
                .toList();
        long words = rest.stream()
                .flatMap(field -> Words.of(field).stream())
                .filter(word -> Character.isLetter(word.charAt(0)))
                .count();
        return Math.max(ageAt, yearAt) == 0
                && words >= 2
                && (rest.size() == 1 || table.sheet().separator() == Separator.SPACES)
                && words > rest.stream().filter(Numbers::isNumber).count();
    }

    boolean hasValues(Row row) {
        long numbers = values.stream()
                .filter(column -> Numbers.isNumber(row.get(column.index())))
                .count();
        return numbers > 0
                && (table.sheet().separator() != Separator.SPACES
                        || row.size() == table.header().size());
    }

    /** Whether a row that starts with # has it in a column of no concern, as a policy's number may. */
    boolean looksLikeData(Row row) {
        return table.header().keys().values().stream().noneMatch(key -> key.index() == 0)
                && hasValues(row)
                && age(row.get(ageAt)) != null;
    }

    /** A row of totals takes no labels from the row above, but a row for both sexes at some age does. */
    private boolean endsRun(Row row) {
        return totalLabels(row)
                        .anyMatch(i ->
                                row.get(ageAt).isEmpty() || i != table.header().index(Key.SEX))
                && isTotal(row, List.of());
    }

    /**
     * Whether a row whose keys do not read is a total: a key says so, or the keys are empty or summed and another column
     * says so. That column proves nothing if it says the same in rows of data, and never excuses a label that is no age.
     */
    boolean isTotal(Row row, List<Row> next) {
        if (row.filled().stream().noneMatch(Numbers::isNumber)) {
            return false;
        }
        boolean shifted = table.sheet().separator() == Separator.SPACES
                && row.size() != table.header().size();
        if (totalLabels(row).anyMatch(i -> i == ageAt || i == yearAt || (shifted && !isUsual(row, i, next)))) {
            return true;
        }
        String age = row.get(ageAt);
        String year = row.get(yearAt);
        boolean blank = age.isEmpty() && year.isEmpty() && ageAt >= 0 && yearAt >= 0;
        return (age(age) != null || isBlankOrSum(age))
                && (YearLabel.parse(year) != null || isBlankOrSum(year))
                && totalLabels(row).anyMatch(i -> blank || !isUsual(row, i, next));
    }

    private static boolean isBlankOrSum(String key) {
        return key.isEmpty() || key.equals("-") || AgeLabel.digits(key.replaceAll("[,.' ](?=\\d{3})", ""), 9) >= 1000;
    }

    private IntStream totalLabels(Row row) {
        return IntStream.range(0, Math.min(row.size(), table.header().size())).filter(i -> {
            String field = labels.meaning(row.get(i));
            List<String> words = Words.of(field);
            return Words.isTotal(field)
                    || (!words.isEmpty() && words.get(0).equals("total"))
                    || field.endsWith(" Total");
        });
    }

    /** Whether rows of data, near this one or at the top of the table, have the same label in a column. */
    private boolean isUsual(Row row, int column, List<Row> next) {
        List<Column> columns = table.header().columns();
        Stream<Row> top = IntStream.range(0, columns.get(0).sample().size())
                .mapToObj(i -> Row.of(
                        0, columns.stream().map(one -> one.sample().get(i)).toList()));
        return Stream.concat(Stream.concat(Stream.ofNullable(previous), next.stream()), top)
                .anyMatch(other -> other.get(column).equals(row.get(column))
                        && (ageAt < 0 || age(other.get(ageAt)) != null)
                        && (yearAt < 0 || YearLabel.parse(other.get(yearAt)) != null));
    }

    /** Whether a row with values has its label where one more age or year would: right under the data, or as a number. */
    boolean continuesData(Row row) {
        String own = row.get(ageAt < 0 ? yearAt : ageAt);
        if (own.isEmpty() || own.endsWith(":") || Headings.claim(Key.YEAR, own) != Headings.Claim.NONE) {
            return false;
        }
        AgeLabel last = previous == null || ageAt < 0 ? null : age(previous.get(ageAt));
        return Character.isDigit(own.charAt(0))
                || (previous != null && row.line() == previous.line() + 1 && (last == null || last.isNumbered()));
    }

    /** Whether a row whose keys do not read was meant as data all the same. */
    boolean isDamaged(Row row) {
        long numbers = Separator.numbersWithin(row.text());
        if (row.filled().size() == 1) {
            return numbers >= 3
                    && !row.text().contains(": ")
                    && 2 * numbers > row.text().split("[\\s;|,]+").length;
        }
        boolean otherKey =
                ageAt >= 0 && yearAt >= 0 && (age(row.get(ageAt)) != null || YearLabel.parse(row.get(yearAt)) != null);
        String own = row.get(ageAt < 0 ? yearAt : ageAt);
        boolean cutShort = row.size() < needed
                && numbers > 0
                && Words.sex(row.get(table.header().index(Key.SEX))) != null;
        return cutShort
                || (hasValues(row)
                        && (otherKey
                                || (own.length() < 12
                                        && !own.endsWith(":")
                                        && own.chars().anyMatch(Character::isDigit))));
    }

    /** {@code advises} says whether the command has the option that gives labels a meaning. */
    IllegalArgumentException fault(Row row, boolean advises) {
        String place = table.sheet().place(row.line());
        if (row.filled().size() == 1 && table.sheet().separator() != null) {
            return new IllegalArgumentException(place + ": expected fields separated by "
                    + table.sheet().separator() + ", got " + quote(row.text()));
        }
        return new IllegalArgumentException(
                ageAt >= 0 && age(row.get(ageAt)) == null
                        ? place + ": expected a whole age such as 65 or 110+, got " + quote(row.get(ageAt))
                                + (advises ? labelAdvice(row.get(ageAt)) : "")
                        : place + ": expected a year from 1500 to 2500, got " + quote(row.get(yearAt)));
    }

    /** How to give a label in words its meaning. */
    static String labelAdvice(String label) {
        return label.chars().noneMatch(Character::isLetter)
                ? ""
                : "; say what it stands for with --labels " + quote(label.replace(",", "") + "=AGE")
                        + ", where AGE is such as 0, 1-4, 100+ or total";
    }

    /** In text a field too many or too few moves values into other columns. A worksheet's cells keep their places. */
    void checkWidth(Row row) {
        Separator separator = table.sheet().separator();
        int size = table.header().size();
        firstSize = firstSize == 0 ? row.size() : firstSize;
        if (separator == null
                || (row.size() == size
                        && (row.width() <= table.header().columns().size() || endsWithFlag(row)))) {
            return;
        }
        boolean tooMany = row.width() > table.header().columns().size() || row.size() > Math.max(size, firstSize);
        AgeLabel age = ageAt < 0 ? null : age(row.get(ageAt));
        boolean unread = age != null && age.kind() == AgeLabel.Kind.NONE;
        if (!unread && (tooMany || row.size() < (separator == Separator.SPACES ? size : needed))) {
            throw new IllegalArgumentException(table.sheet().place(row.line()) + ": the row has " + row.size()
                    + " fields and the header " + table.header().columns().size()
                    + (tooMany && separator == Separator.COMMAS ? "; a number with a comma in it needs quotes" : "")
                    + (tooMany ? "" : "; write NA for a missing value"));
        }
    }

    /** GENESIS follows each value with a column of flags that has no heading. */
    private boolean endsWithFlag(Row row) {
        int last = table.header().columns().size();
        return row.width() == last + 1 && row.get(last).matches("[eprsv]|\\(\\)");
    }
}
