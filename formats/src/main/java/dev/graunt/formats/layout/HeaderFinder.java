package dev.graunt.formats.layout;

import dev.graunt.formats.table.Numbers;
import dev.graunt.formats.table.Row;
import dev.graunt.formats.table.Separator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells a row of headings from a title. A header names an age column, or has years or ages across, and the rows under
 * it bear that out. Of several such rows above the same data, the lowest is the header.
 */
final class HeaderFinder {
    /** How many rows ahead {@link #find} should see. */
    static final int SAMPLE = 40;

    private static final int BEFORE_DATA = 6;
    private static final Pattern YEAR_WITH_WORDS = Pattern.compile("[\\p{L}_ .]{0,30}?(\\d{4})[\\p{L}_ .]{0,30}");

    /** The key that runs down a column; the other one runs across if the table is a matrix. */
    private record Spine(Key key, int column) {}

    private final @Nullable Separator separator;
    private final Map<Key, String> named;
    private final Labels labels;
    private final KeyColumns keyColumns;

    /** {@code named} gives the headings, or positions from 1, that the user says the keys have. */
    HeaderFinder(@Nullable Separator separator, Map<Key, String> named, Labels labels) {
        this.separator = separator;
        this.named = named;
        this.labels = labels;
        keyColumns = new KeyColumns(named, labels);
    }

    /** The header that this row is, with the row above it and those that follow; null if it is none. */
    @Nullable
    Header find(@Nullable Row above, Row row, List<Row> following) {
        Row written = withRowNames(row, following);
        Row own = following.isEmpty() ? written : FlatHeadings.named(written, following.get(0), named.values());
        Spine spine = spine(own, following);
        if (spine == null) {
            return null;
        }
        int skipped = 0;
        for (; skipped < Math.min(BEFORE_DATA, following.size()) && !holds(spine, following.get(skipped)); skipped++) {
            if (isHeader(following.get(skipped), following.subList(skipped + 1, following.size()))) {
                return null;
            }
        }
        Row next = following.get(0);
        boolean secondLine = skipped > 0
                && separator != Separator.SPACES
                && next.line() == row.line() + 1
                && !next.isComment()
                && next.width() > 1
                && next.filled().stream().noneMatch(Numbers::isNumber)
                && labels.age(next.get(spine.column)) == null;
        Header header = build(
                spanning(above, row),
                own,
                secondLine ? next : null,
                Map.of(spine.key, spine.column),
                sample(spine, following));
        return new Header(written, header.size(), header.columns(), header.keys());
    }

    /**
     * The header of a table that has headings over its values only, such as regions; null if this row is none. Its ages
     * are known by their words, or by a column of years beside them.
     */
    @Nullable
    Header findWithoutKeys(@Nullable Row above, Row row, List<Row> following) {
        List<Row> near = following.stream()
                .dropWhile(one -> one.filled().size() == 1 && YearLabel.parse(one.text()) != null)
                .limit(BEFORE_DATA)
                .toList();
        if (!row.get(0).isEmpty()
                || row.filled().stream().anyMatch(Numbers::isNumber)
                || near.isEmpty()
                || !Numbers.isNumber(near.get(0).get(row.width() - 1))) {
            return null;
        }
        Map<Key, Integer> found = new EnumMap<>(Key.class);
        for (int i = 0; row.get(i).isEmpty(); i++) {
            List<String> fields = KeyColumns.fields(near, i);
            if (YearLabel.parse(fields.get(0)) != null) {
                found.putIfAbsent(Key.YEAR, i);
            } else if (fields.stream().anyMatch(field -> AgeLabel.isNumbered(field) && !Numbers.isNumber(field))) {
                found.put(Key.AGE, i);
            } else if (i == 1
                    && !row.get(2).isEmpty()
                    && found.containsKey(Key.YEAR)
                    && AgeLabel.isNumbered(fields.get(0))) {
                found.put(Key.AGE, i);
            }
        }
        Integer ages = found.get(Key.AGE);
        return ages == null
                ? null
                : build(spanning(above, row), row, null, found, sample(new Spine(Key.AGE, ages), following));
    }

    private @Nullable Row spanning(@Nullable Row above, Row row) {
        return above != null && above.line() == row.line() - 1 && separator != Separator.SPACES && !above.isComment()
                ? above
                : null;
    }

    private List<Row> sample(Spine spine, List<Row> following) {
        return following.stream()
                .dropWhile(one -> !holds(spine, one))
                .filter(one -> one.filled().stream().anyMatch(Numbers::isNumber))
                .toList();
    }

    private boolean holds(Spine spine, Row row) {
        if (spine.key == Key.YEAR) {
            return YearLabel.parse(row.get(spine.column)) != null;
        }
        AgeLabel age = labels.age(row.get(spine.column));
        return age != null && age.isNumbered();
    }

    /** A header for a file without one, if the user has given the age column's position and this row has an age there. */
    @Nullable
    Header invent(Row first, List<Row> following) {
        Spine spine = new Spine(Key.AGE, position(named.getOrDefault(Key.AGE, "")));
        if (!holds(spine, first)) {
            return null;
        }
        List<Row> sample = new ArrayList<>(List.of(first));
        sample.addAll(following);
        return build(
                null,
                Row.of(
                        first.line(),
                        IntStream.rangeClosed(1, first.size())
                                .mapToObj(Integer::toString)
                                .toList()),
                null,
                Map.of(Key.AGE, spine.column),
                sample);
    }

    /** Whether the row has an age column's name, whatever follows it. */
    boolean namesAges(Row row) {
        return keyColumns.age(row, List.of()) >= 0;
    }

    private boolean isHeader(Row row, List<Row> following) {
        return spine(withRowNames(row, following), following) != null;
    }

    /** R writes no heading over its row names, and text set with spaces has none over an empty corner. */
    private Row withRowNames(Row row, List<Row> following) {
        if (separator == null || following.isEmpty() || following.get(0).width() != row.size() + 1) {
            return row;
        }
        boolean counted = following.size() > 1
                && following.get(0).get(0).equals("1")
                && following.get(1).get(0).equals("2")
                && keyColumns.age(row, List.of()) > 0;
        if (!counted && YearLabel.parse(row.get(0)) == null && !AgeLabel.isNumbered(row.get(0))) {
            return row;
        }
        return Row.of(
                row.line(), IntStream.range(-1, row.size()).mapToObj(row::get).toList());
    }

    private @Nullable Spine spine(Row row, List<Row> following) {
        if (row.filled().size() < 2 || row.isComment() || row.get(0).endsWith(":")) {
            return null;
        }
        List<Row> near = following.subList(0, Math.min(BEFORE_DATA, following.size()));
        int ages = keyColumns.age(row, near);
        if (ages >= 0
                && near.stream()
                        .anyMatch(one -> labels.age(one.get(ages)) != null
                                && one.filled().size() > 1)
                && firstAcross(row, false) < 0) {
            return new Spine(Key.AGE, ages);
        }
        for (Key key : List.of(Key.AGE, Key.YEAR)) {
            // Keys stand left of the values, or right of them in a sheet whose columns were reversed.
            int first = firstAcross(row, key == Key.AGE);
            for (int column : first < 0
                    ? new int[0]
                    : IntStream.concat(
                                    IntStream.iterate(first - 1, i -> i >= 0, i -> i - 1),
                                    IntStream.of(row.width() - 1, row.width()))
                            .toArray()) {
                Spine spine = new Spine(key, column);
                if (YearLabel.parse(row.get(column)) == null
                        && !AgeLabel.isNumbered(row.get(column))
                        && near.stream().anyMatch(one -> holds(spine, one))) {
                    return spine;
                }
            }
        }
        return null;
    }

    /** Where a run of years or of ages starts, or -1. Any other number among them, or a jump, shows a row of values. */
    private static int firstAcross(Row row, boolean years) {
        int first = -1;
        int count = 0;
        int steps = 0;
        int previous = 0;
        for (int i = 0; i < row.size(); i++) {
            YearLabel year = years ? yearHeading(row.get(i)) : null;
            AgeLabel age = years || !AgeLabel.isNumbered(row.get(i)) ? null : AgeLabel.parse(row.get(i));
            if (year != null || age != null) {
                int value =
                        year != null ? year.year() : Objects.requireNonNull(age).first();
                steps += count > 0 && value != previous && Math.abs(value - previous) <= 10 ? 1 : 0;
                first = count++ == 0 ? i : first;
                previous = value;
            } else if (Numbers.isNumber(row.get(i))) {
                return -1;
            }
        }
        return count >= 2 && steps >= 1 && 4 * steps >= count - 1 ? first : -1;
    }

    private static @Nullable YearLabel yearHeading(String heading) {
        YearLabel year = YearLabel.parse(heading);
        Matcher within = YEAR_WITH_WORDS.matcher(heading);
        return year == null && within.matches() ? YearLabel.parse(within.group(1)) : year;
    }

    /** Whether a column is the one that the user means by a heading or a position. */
    static boolean isNamed(String heading, int index, String wanted) {
        return position(wanted) == index
                || (position(wanted) < 0
                        && !heading.isEmpty()
                        && Words.key(heading).equals(Words.key(wanted)));
    }

    private static int position(String wanted) {
        return Math.max(-1, AgeLabel.digits(wanted, 3) - 1);
    }

    private Header build(@Nullable Row above, Row own, @Nullable Row below, Map<Key, Integer> found, List<Row> sample) {
        List<String> names = new ArrayList<>();
        List<String> spanning = new ArrayList<>();
        List<String> groups = new ArrayList<>();
        boolean spans = above != null && above.width() > 1;
        for (int i = 0;
                i
                        < Math.max(
                                own.width(),
                                Math.max(Collections.max(found.values()) + 1, below == null ? 0 : below.width()));
                i++) {
            String under = below == null ? "" : below.get(i);
            String over = above == null || !spans ? "" : above.get(i);
            spanning.add(own.get(i).isEmpty() && !under.isEmpty() && i > 0 ? spanning.get(i - 1) : own.get(i));
            names.add((spanning.get(i) + " " + under).strip());
            groups.add(over.isEmpty() && i > 0 ? groups.get(i - 1) : over);
        }
        List<String> keyNames = IntStream.range(0, names.size())
                .mapToObj(i -> !own.get(i).isEmpty()
                        ? own.get(i)
                        : names.get(i).isEmpty() && above != null ? above.get(i) : names.get(i))
                .toList();
        Map<Key, Integer> positions =
                keyColumns.all(keyNames, found, firstAcross(Row.of(0, keyNames), true) >= 0, sample);
        boolean yearsAbove = above != null && firstAcross(above, true) >= 0;
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            boolean value = !positions.containsValue(i) && !names.get(i).isEmpty();
            YearLabel year = value && !positions.containsKey(Key.YEAR) ? yearHeading(spanning.get(i)) : null;
            if (year == null && value && yearsAbove && !positions.containsKey(Key.YEAR)) {
                year = yearHeading(groups.get(i));
            }
            AgeLabel age = value && !found.containsKey(Key.AGE) ? labels.age(spanning.get(i)) : null;
            columns.add(new Column(i, names.get(i), groups.get(i), year, age, KeyColumns.fields(sample, i)));
        }
        Map<Key, Column> keys = new EnumMap<>(Key.class);
        positions.forEach((key, index) -> keys.put(key, columns.get(index)));
        if (!keys.containsKey(Key.SEX)) {
            columns.stream()
                    .filter(column -> !keys.containsValue(column) && !column.isAcross() && holdsSexes(column))
                    .findFirst()
                    .ifPresent(column -> keys.put(Key.SEX, column));
        }
        return new Header(own, Math.max(own.size(), columns.size()), columns, Collections.unmodifiableMap(keys));
    }

    private static boolean holdsSexes(Column column) {
        Predicate<String> sex = field -> field.isEmpty() || Labels.NONE.sex(field) != null;
        return column.sample().stream().allMatch(sex)
                && column.sample().stream().anyMatch(field -> Words.sexWithin(field) != null);
    }
}
