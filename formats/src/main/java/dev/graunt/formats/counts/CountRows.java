package dev.graunt.formats.counts;

import static dev.graunt.formats.text.Plain.quote;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Cell;
import dev.graunt.engine.data.Sex;
import dev.graunt.formats.counts.ValueColumns.Value;
import dev.graunt.formats.layout.AgeBasis;
import dev.graunt.formats.layout.AgeLabel;
import dev.graunt.formats.layout.Column;
import dev.graunt.formats.layout.Key;
import dev.graunt.formats.layout.Table;
import dev.graunt.formats.layout.TableScan;
import dev.graunt.formats.layout.Words;
import dev.graunt.formats.layout.YearLabel;
import dev.graunt.formats.table.Numbers;
import dev.graunt.formats.table.Row;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The last stage of reading: turns the rows of one table into counts. */
final class CountRows implements TableScan.Body {
    /** What holds for every row that does not say otherwise. A null measure is one that a heading or {@code measures} gives. */
    record Defaults(
            @Nullable String population,
            @Nullable Sex sex,
            @Nullable YearLabel year,
            @Nullable Measure measure,
            @Nullable Column measures) {}

    /** What a heading or a measure's label says of the values under it. */
    private record Unit(int power, @Nullable ExposureKind countedAt) {}

    private final Context context;
    private final Table table;
    private final List<Value> values;
    private final Defaults defaults;
    private final ReadOptions options;
    private final Numbers numbers;
    private final Predicate<Row> wanted;
    private final Account account;
    private final Consumer<Count> sink;
    private final RowKeys keys;
    private final Groups groups;
    private final Map<String, Unit> units = new HashMap<>();
    private final String[] headings;
    private final @Nullable Double dash;
    private final RowLedger ledger;
    private final Bases bases;
    private final List<Count.Source> sources;
    private final BitSet byAmounts = new BitSet();
    private final @Nullable Measure[] lastMeasures;
    private final @Nullable AgeBasis ageBasis;
    private final boolean inThousandsUnsaid;

    CountRows(
            Context context, List<Value> values, Defaults defaults, Numbers numbers, RowLedger ledger, FileScan scan) {
        this.context = context;
        this.table = context.table();
        this.values = values;
        this.defaults = defaults;
        this.numbers = numbers;
        this.options = scan.options;
        this.account = scan.account;
        this.sink = scan::accept;
        this.wanted = scan.filter.on(table);
        this.ledger = ledger;
        this.bases = scan.bases;
        keys = new RowKeys(table, scan.labels);
        groups = new Groups(table, options);
        Splits splits = new Splits(
                table,
                Stream.of(
                                values.stream().map(Value::column),
                                Stream.of(Key.AGE, Key.YEAR, Key.SEX, Key.POPULATION)
                                        .map(table.header()::column),
                                Stream.ofNullable(defaults.measures))
                        .flatMap(columns -> columns)
                        .filter(Objects::nonNull)
                        .toList(),
                scan.labels);
        sources = values.stream()
                .map(value -> new Count.Source(table, value.column(), splits))
                .toList();
        lastMeasures = new Measure[values.size()];
        ageBasis = context.ageBasis();
        inThousandsUnsaid = context.isWorldPopulationProspects();
        for (int i = 0; i < values.size(); i++) {
            // A title may speak of amounts over columns of lives, so it counts only where it also gives the measure.
            boolean bare = values.get(i).measure() == null;
            byAmounts.set(
                    i,
                    Basis.of(values.get(i).heading()) == Basis.AMOUNTS
                            || (bare
                                    && Words.of(table.sheet().name() + " " + context.fileName())
                                            .contains("amounts"))
                            || (bare && Basis.isByAmounts(table.titleText())));
        }
        headings = values.stream().map(Value::heading).toArray(String[]::new);
        dash = options.dash == null && context.isGenesis() ? Double.valueOf(0) : options.dash;
    }

    @Override
    public List<Column> values() {
        return values.stream().map(Value::column).toList();
    }

    @Override
    public void row(Row row, @Nullable AgeLabel rowAge, @Nullable YearLabel rowYear) {
        boolean hasSexes = table.header().column(Key.SEX) != null;
        if (!wanted.test(row)) {
            ledger.skipped(row, "rows that --where leaves out", false);
        } else if (keys.isSubtotal(row) || (rowAge != null && rowAge.kind() == AgeLabel.Kind.NONE)) {
            ledger.skipped(row, "rows of totals or of unknown age", false);
        } else if (hasSexes && keys.sex(row) == null) {
            ledger.skipped(row, "rows of unknown sex", false);
        } else {
            String population =
                    table.header().column(Key.POPULATION) == null ? defaults.population : keys.population(row);
            Sex sex = hasSexes ? keys.sex(row) : defaults.sex;
            List<String> reasons = new ArrayList<>(0);
            for (int i = 0; i < values.size(); i++) {
                Value value = values.get(i);
                String reason = take(
                        row,
                        i,
                        value.population() == null ? population : value.population(),
                        value.sex() == null ? sex : value.sex(),
                        Objects.requireNonNull(rowAge == null ? value.column().age() : rowAge),
                        Objects.requireNonNull(
                                rowYear != null
                                        ? rowYear
                                        : value.column().year() != null
                                                ? value.column().year()
                                                : defaults.year));
                if (reason != null) {
                    reasons.add(reason);
                }
            }
            ledger.read(row, values.size(), reasons);
        }
    }

    /** Gives the value of one column as a count, or says what it is instead. */
    private @Nullable String take(
            Row row, int index, @Nullable String population, @Nullable Sex sex, AgeLabel label, YearLabel year) {
        Value value = values.get(index);
        String heading = headings[index];
        Measure measure = value.measure() == null ? defaults.measure : value.measure();
        if (measure == null) {
            heading = row.get(Objects.requireNonNull(defaults.measures).index());
            measure = keys.measure(heading);
        }
        if (measure == null) {
            return "rows of " + quote(heading);
        }
        AgeLabel age = age(row, label);
        if (age.kind() == AgeLabel.Kind.NONE) {
            return "values in columns of totals or of unknown age";
        }
        if (groups.isGroup(row, age, year)) {
            return "subtotals for groups of ages or years";
        }
        Unit unit = unit(heading, measure);
        if (measure == Measure.DEATHS && keys.ratePower(row) != 0) {
            measure = Measure.RATE;
            unit = new Unit(keys.ratePower(row), null);
        }
        int power = unit.power != 0 ? unit.power : measure == Measure.RATE ? keys.ratePower(row) : keys.power(row);
        boolean inThousands = options.thousands.contains(measure.isAtRisk() ? Measure.EXPOSURE : measure);
        double count = number(row, value.column(), power, inThousands);
        if (lastMeasures[index] != measure || options.sum) {
            noteMeaning(row, index, measure, power != 0 || inThousands);
            lastMeasures[index] = measure;
        }
        sink.accept(
                new Count(population, sex, year, age, dated(measure, year, unit, row), count, sources.get(index), row));
        return null;
    }

    /** What must be told or checked once it is known what a column holds. */
    private void noteMeaning(Row row, int index, Measure measure, boolean hasUnit) {
        Column column = values.get(index).column();
        boolean chosen =
                !options.measures.isEmpty() || options.columns.containsKey(measure.isAtRisk() ? "exposure" : "deaths");
        bases.note(
                measure,
                byAmounts.get(index) || sources.get(index).splits().saysAmounts(row, options.sum),
                chosen,
                () -> numbers.place(row, column.title()));
        if (options.sum) {
            bases.checkOnePerSide();
        }
        if (ageBasis != null && measure == Measure.DEATHS) {
            account.warn(
                    table.place() + ": age is not counted at the last birthday before death, so these deaths are on"
                            + " average " + ageBasis.shift() + " than those of the age that they are read at");
        }
        if (inThousandsUnsaid && !hasUnit && measure.isCount()) {
            account.warn("World Population Prospects gives counts in thousands; say --thousands deaths,exposure");
        }
    }

    @Override
    public void end() {
        groups.check();
    }

    private AgeLabel age(Row row, AgeLabel age) {
        if (age.kind() != AgeLabel.Kind.GROUP && age.first() > AgeRange.MAX_AGE) {
            throw new IllegalArgumentException(
                    place(row) + ": an age must be within 0-" + AgeRange.MAX_AGE + ", got " + age.first());
        }
        if (options.ungroup && age.kind() == AgeLabel.Kind.GROUP && age.last() > AgeRange.MAX_AGE) {
            return age(row, new AgeLabel(AgeLabel.Kind.OPEN, age.first(), age.first()));
        }
        return age.kind() == AgeLabel.Kind.SINGLE && keys.isOpen(row)
                ? new AgeLabel(AgeLabel.Kind.OPEN, age.first(), age.first())
                : age;
    }

    private Unit unit(String heading, Measure measure) {
        if (units.size() > 20_000) {
            units.clear();
        }
        return units.computeIfAbsent(heading, unused -> {
            int power = Captions.power(measure, heading);
            // Beside rates per 1,000, a column mx still holds fractions.
            boolean rate = measure == Measure.RATE && !Words.of(heading).contains("mx");
            if (power == 0 && (measure == defaults.measure || measure.isAtRisk() || rate)) {
                power = Captions.power(measure, table.titleText());
            }
            return new Unit(power, measure == Measure.POPULATION ? context.countedAt(heading) : null);
        });
    }

    private double number(Row row, Column column, int statedPower, boolean inThousands) {
        String text = row.get(column.index());
        if (text.equals("-")) {
            if (dash == null) {
                throw new IllegalArgumentException(numbers.place(row, column.title())
                        + ": a dash may be zero or a missing value; say --dash zero or --dash missing");
            }
            account.noteEach(
                    table.sheet().place() + ": dashes read as " + (dash == 0 ? "zero" : "missing"),
                    () -> ledger.at(row));
            return dash;
        }
        double number = numbers.read(row, column.index(), column.title());
        if (number < 0 || number > Cell.LARGEST_COUNT || text.indexOf('%') >= 0) {
            throw new IllegalArgumentException(numbers.place(row, column.title()) + ": expected a count, which is "
                    + (number < 0 ? "not negative" : number > Cell.LARGEST_COUNT ? "below 1e15" : "no percentage")
                    + ", got "
                    + quote(text));
        }
        int power = inThousands ? 3 : statedPower;
        if (power == 0 || Double.isNaN(number)) {
            return number + 0.0;
        }
        if (!inThousands) {
            account.warn(table.sheet().place() + ": values were multiplied by 1e" + power
                    + " for the unit that the file states");
        }
        return BigDecimal.valueOf(number).scaleByPowerOfTen(power).doubleValue();
    }

    /** Settles what kind of exposure or population a value is: by the option, by the date of its year, or by captions. */
    private Measure dated(Measure measure, YearLabel year, Unit unit, Row row) {
        ExposureKind kind = measure.isAtRisk() ? options.exposure : null;
        if (kind == null && measure == Measure.POPULATION) {
            kind = switch (year.kind()) {
                case START -> ExposureKind.START_OF_YEAR;
                case MIDDLE -> ExposureKind.MID_YEAR;
                case END -> ExposureKind.END_OF_YEAR;
                case OTHER_DATE ->
                    throw new IllegalArgumentException(
                            place(row) + ": the population is counted on a day other than 1 January,"
                                    + " mid-year or 31 December; name the nearest with --exposure start-of-year, mid-year or end-of-year");
                default -> unit.countedAt;
            };
        }
        boolean twoTerritories = year.kind() == YearLabel.Kind.MINUS || year.kind() == YearLabel.Kind.PLUS;
        if (twoTerritories && kind != ExposureKind.START_OF_YEAR) {
            throw new IllegalArgumentException(
                    place(row) + ": the year " + year.year() + " is marked with a plus or a minus, which is read"
                            + " only for a population on 1 January around a change of territory (--exposure start-of-year)");
        }
        return kind == null
                ? measure
                : switch (kind) {
                    case CENTRAL -> Measure.EXPOSURE;
                    case INITIAL -> Measure.INITIAL_EXPOSURE;
                    case MID_YEAR -> Measure.POPULATION;
                    case START_OF_YEAR -> Measure.POPULATION_AT_START;
                    case END_OF_YEAR -> Measure.POPULATION_AT_END;
                };
    }

    private String place(Row row) {
        return table.sheet().place(row.line());
    }
}
