package dev.graunt.formats.scale;

import static dev.graunt.formats.text.Plain.quote;

import dev.graunt.engine.data.Sex;
import dev.graunt.formats.layout.AgeLabel;
import dev.graunt.formats.layout.Column;
import dev.graunt.formats.layout.Header;
import dev.graunt.formats.layout.Key;
import dev.graunt.formats.layout.KeyChoice;
import dev.graunt.formats.layout.Table;
import dev.graunt.formats.layout.TableScan;
import dev.graunt.formats.layout.Words;
import dev.graunt.formats.layout.YearLabel;
import dev.graunt.formats.result.Csv;
import dev.graunt.formats.table.Book;
import dev.graunt.formats.table.MappedSheet;
import dev.graunt.formats.table.Numbers;
import dev.graunt.formats.table.Row;
import dev.graunt.formats.table.Sheet;
import dev.graunt.formats.text.Limits;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the tables of rates in text or a workbook: one for each matrix, or for each column of numbers and each sex. */
final class SheetRates {
    private static final int MOST_TABLES = 1000;
    private static final int MOST_RATES = 1_000_000;

    private static final Set<String> SEX_LABELS = Words.set("sex gender");

    private final Map<String, RateTable> tables = new LinkedHashMap<>();
    private final List<Map.Entry<String, String>> facts = new ArrayList<>();
    private final Consumer<String> warnings;
    private int rates;

    private SheetRates(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    static List<RateTable> read(Book book, Consumer<String> warnings) {
        SheetRates reader = new SheetRates(warnings);
        List<String> reasons = new ArrayList<>();
        for (Sheet sheet : book.sheets()) {
            if (sheet.name().equals(Facts.SHEET)) {
                sheet.forEach(row -> reader.facts.add(Map.entry(row.get(0), row.get(1))));
            }
            if (!sheet.isHidden()) {
                SideBySide.views(sheet).forEach(view -> reasons.add(reader.scan(view)));
            }
        }
        List<RateTable> found = new ArrayList<>(reader.tables.values());
        found.removeIf(RateTable::isEmpty);
        if (found.isEmpty()) {
            throw new IllegalArgumentException(
                    reasons.size() == 1 && !reasons.get(0).isEmpty()
                            ? reasons.get(0)
                            : book.file().name() + " has no table of rates by age");
        }
        found.forEach(table -> table.facts.addAll(reader.facts));
        joinCompanions(found);
        return found;
    }

    /** Makes an export's tables one. If someone has added or deleted any, what is in doubt is left to be chosen by name. */
    private static void joinCompanions(List<RateTable> tables) {
        Map<Companion, RateTable> companions = new EnumMap<>(Companion.class);
        for (Companion companion : Companion.values()) {
            tables.stream().filter(companion::is).findFirst().ifPresent(table -> companions.put(companion, table));
        }
        List<RateTable> others = new ArrayList<>(tables);
        others.removeAll(companions.values());
        if (others.isEmpty() && tables.size() == 1) {
            RateTable alone = tables.get(0);
            alone.unsupported = "it holds an export's " + quote(alone.label) + " without the central scale;"
                    + " to apply it all the same, name its column rate or its sheet Scale";
        }
        for (List<Companion> group : Companion.GROUPS) {
            if (others.size() == 1 && companions.keySet().containsAll(group)) {
                group.forEach(companion -> others.get(0).companions.put(companion, companions.get(companion)));
                tables.removeAll(others.get(0).companions.values());
            }
        }
    }

    private String scan(Sheet sheet) {
        Numbers numbers = new Numbers(sheet, null);
        String reason = TableScan.run(sheet, Map.of(), new TableScan.Visitor() {
            @Override
            public TableScan.Body table(Table table) {
                KeyChoice.check(table, Set.of(), null);
                return new Rows(table, numbers);
            }

            @Override
            public void doubtful(String sentence) {
                warnings.accept(sentence);
            }

            @Override
            public void skipped(Row row, String kind) {
                if (row.isComment() && facts.size() < MOST_TABLES) {
                    String[] fact = row.text().substring(1).strip().split("[ ,]", 2);
                    facts.add(Map.entry(fact[0], fact.length == 1 ? "" : Csv.unguard(fact[1])));
                }
            }
        });
        return reason == null ? "" : reason;
    }

    private final class Rows implements TableScan.Body {
        private final Table table;
        private final Numbers numbers;
        private final List<Column> values;
        private final LifeTableColumns life;
        private final boolean oneYear;
        private final List<Column> labels;
        private final String title;

        /** Whether each age is written from one birthday to the next, as in "65-66" over "66-67". */
        private final boolean byBirthdays;

        Rows(Table table, Numbers numbers) {
            this.table = table;
            this.numbers = numbers;
            Header header = table.header();
            oneYear = header.columns().stream()
                            .map(Column::year)
                            .filter(Objects::nonNull)
                            .distinct()
                            .count()
                    == 1;
            // A heading such as "UP 1994" makes a matrix, beside which a column may still be a table of its own.
            life = new LifeTableColumns(header.others().stream()
                    .filter(column -> column.isAcross()
                            || (column.isNumeric()
                                    && !column.name().isEmpty()
                                    && !SideBySide.holdsAges(header, column)
                                    && (!header.isMatrix()
                                            || oneYear
                                            || (header.column(Key.AGE) != null
                                                    && Content.ofHeading(column.name()) != Content.UNSTATED))))
                    .toList());
            values = life.columns().stream().filter(life::holdsRates).toList();
            labels = Stream.of(Key.POPULATION, Key.MEASURE, Key.SEX)
                    .map(table.header()::column)
                    .filter(Objects::nonNull)
                    .toList();
            title = title(table.titles());
            List<AgeLabel> ages = Stream.ofNullable(header.column(Key.AGE))
                    .flatMap(column -> column.sample().stream().limit(2))
                    .map(AgeLabel::parse)
                    .filter(Objects::nonNull)
                    .filter(Rows::isYearOfAge)
                    .toList();
            byBirthdays = ages.size() == 2 && ages.get(0).last() == ages.get(1).first();
        }

        private static boolean isYearOfAge(AgeLabel age) {
            return age.kind() == AgeLabel.Kind.GROUP && age.last() == age.first() + 1;
        }

        /** The table service's CSV describes each table on a line of its own; elsewhere the last title names it. */
        private static String title(List<Row> titles) {
            String title = "";
            for (Row row : titles) {
                if (Words.key(row.get(0)).equals("tabledescription")) {
                    title = row.get(1);
                } else if (row.filled().size() == 1
                        && !row.isComment()
                        && !row.text().endsWith(":")
                        && !row.text().startsWith("sep=")
                        && !row.text().startsWith("`")) {
                    title = row.text();
                }
            }
            return title;
        }

        /** From a row such as "Sex: F" or "# gender,female", or from the table service's "Table Name:". */
        private static @Nullable Sex statedSex(List<Row> titles) {
            for (Row row : titles) {
                List<String> words = Words.of(row.text());
                if (words.size() == 2 && SEX_LABELS.contains(words.get(0))) {
                    return Words.sex(words.get(1));
                }
                if (Words.key(row.get(0)).equals("tablename") && Words.sexWithin(row.get(1)) != null) {
                    return Words.sexWithin(row.get(1));
                }
            }
            return null;
        }

        @Override
        public List<Column> values() {
            return values;
        }

        @Override
        public void row(Row row, @Nullable AgeLabel rowAge, @Nullable YearLabel rowYear) {
            String place = table.sheet().place(row.line());
            for (Column column : values) {
                AgeLabel age = Objects.requireNonNull(rowAge == null ? column.age() : rowAge);
                if (byBirthdays && isYearOfAge(age)) {
                    age = new AgeLabel(AgeLabel.Kind.SINGLE, age.first(), age.first());
                }
                YearLabel year = rowYear == null ? column.year() : rowYear;
                // The published scales start with a row for every age up to 20.
                boolean youngest =
                        age.kind() == AgeLabel.Kind.GROUP && row.text().matches("(?s)(≤|<=).*");
                if (age.kind() == AgeLabel.Kind.NONE) {
                    continue;
                }
                if ((age.kind() == AgeLabel.Kind.GROUP && !youngest)
                        || age.kind() == AgeLabel.Kind.REST
                        || (year != null && year.kind() == YearLabel.Kind.GROUP)) {
                    throw new IllegalArgumentException(place + ": ages or years are grouped in " + quote(row.text())
                            + " or its column; rates are needed by single age and year");
                }
                if (++rates > MOST_RATES) {
                    throw Limits.exceeded(table.sheet().place(), MOST_RATES, "rates");
                }
                RateTable target = target(row, column);
                double rate = numbers.read(row, column.index(), column.title());
                target.hasSigns |= row.get(column.index()).contains("%");
                if (Double.isNaN(rate) && age.kind() == AgeLabel.Kind.OPEN && life.holdsProbabilities(column)) {
                    // All in an open group die in it, which some life tables leave unsaid.
                    rate = life.lifeExpectancy(row, column, numbers) > 0 ? 1 : rate;
                }
                target.put(age.last(), year == null ? RateTable.ANY_YEAR : year.year(), rate, place);
                if (!Double.isNaN(rate) && (age.kind() == AgeLabel.Kind.OPEN || rate >= 1)) {
                    target.end = new OpenEnd(
                            age.last(), age.kind() == AgeLabel.Kind.OPEN, life.lifeExpectancy(row, column, numbers));
                }
            }
        }

        private RateTable target(Row row, Column column) {
            Sex spanning = Words.sexWithin(column.group());
            boolean oneOfMatrix = column.isAcross() && !(oneYear && values.size() > 1);
            String heading = oneOfMatrix
                    ? Objects.toString(spanning == null ? Words.sexWithin(column.name()) : spanning, "")
                            .toLowerCase(Locale.ROOT)
                    : ((values.size() > 1 || table.sheet() instanceof MappedSheet ? column.group() : "") + " "
                                    + column.name())
                            .strip();
            String keys = labels.stream().map(key -> row.get(key.index())).collect(Collectors.joining(" "));
            String section = table.section() == null ? "" : table.section().label();
            String name = Stream.of(title, table.sheet().name(), section, keys, heading)
                    .filter(part -> !part.isEmpty())
                    .collect(Collectors.joining(", "));
            return tables.computeIfAbsent(name.toLowerCase(Locale.ROOT), unused -> {
                if (tables.size() == MOST_TABLES) {
                    throw Limits.exceeded(table.sheet().place(), MOST_TABLES, "tables");
                }
                RateTable made = new RateTable(name);
                made.heading = (column.isAcross() ? table.header().row().get(0) : column.group()) + " " + column.name();
                Content own = Content.ofHeading(column.name());
                made.content = own == Content.UNSTATED ? Content.ofHeading(made.heading) : own;
                if (made.content == Content.UNSTATED && Content.isOtherByTitle(title)) {
                    made.content = Content.OTHER;
                }
                table.titles().stream()
                        .filter(line -> Words.key(line.get(0)).equals("contenttype"))
                        .forEach(line -> made.setType(line.get(1)));
                made.label = column.isAcross() ? table.sheet().name() : column.name();
                made.titles = table.titleText();
                made.statedSex = statedSex(table.titles());
                // A sex that is stated outright stands over one that a title happens to mention.
                boolean contradicted = made.statedSex != null
                        && made.statedSex != table.sex()
                        && table.sex() == Words.sexWithin(made.titles);
                made.sex = Stream.of(
                                Words.sex(row.get(table.header().index(Key.SEX))),
                                Words.sexWithin(heading),
                                column.name().equals("m") || table.header().rivalLetter(column) != null
                                        ? null
                                        : Words.sex(column.name()),
                                contradicted ? null : table.sex())
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
                return made;
            });
        }
    }
}
