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
    private final List<Column> values;
    private final int ageAt;
    private final int yearAt;
    private final int needed;

    /** The key columns that state a label once for a run of rows, as merged cells and pivot tables do. */
    private final int[] runs;

    private final Map<String, Optional<AgeLabel>> ages = new HashMap<>();
    private @Nullable Row previous;
    private int firstSize;

    DataRows(Table table, List<Column> values) {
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
            if (row.get(column).isEmpty() && previous != null && hasValues(given) && !isTotal(given)) {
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
        return ages.computeIfAbsent(text, label -> Optional.ofNullable(AgeLabel.parse(label)))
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

    boolean isTotal(Row row) {
        boolean labelled = IntStream.range(
                        0, Math.min(row.size(), table.header().size()))
                .filter(i -> i != table.header().index(Key.SEX)
                        || row.get(ageAt).isEmpty()
                        || table.sheet().separator() == Separator.SPACES)
                .mapToObj(row::get)
                .anyMatch(field -> Words.isTotal(field)
                        || Words.of(field).stream().limit(1).anyMatch("total"::equals));
        return labelled && row.filled().stream().anyMatch(Numbers::isNumber);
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

    IllegalArgumentException fault(Row row) {
        String place = table.sheet().place(row.line());
        if (row.filled().size() == 1 && table.sheet().separator() != null) {
            return new IllegalArgumentException(place + ": expected fields separated by "
                    + table.sheet().separator() + ", got " + quote(row.text()));
        }
        return new IllegalArgumentException(
                ageAt >= 0 && age(row.get(ageAt)) == null
                        ? place + ": expected a whole age such as 65 or 110+, got " + quote(row.get(ageAt))
                        : place + ": expected a year from 1500 to 2500, got " + quote(row.get(yearAt)));
    }

    /** In text a field too many or too few moves values into other columns. A worksheet's cells keep their places. */
    void checkWidth(Row row) {
        Separator separator = table.sheet().separator();
        int size = table.header().size();
        firstSize = firstSize == 0 ? row.size() : firstSize;
        if (separator == null
                || (row.size() == size
                        && row.width() <= table.header().columns().size())) {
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
}
