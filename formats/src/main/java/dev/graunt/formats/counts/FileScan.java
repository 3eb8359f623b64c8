package dev.graunt.formats.counts;

import static dev.graunt.formats.text.Plain.quote;

import dev.graunt.engine.data.Sex;
import dev.graunt.formats.counts.Context.Found;
import dev.graunt.formats.counts.ValueColumns.Value;
import dev.graunt.formats.layout.Column;
import dev.graunt.formats.layout.Header;
import dev.graunt.formats.layout.Key;
import dev.graunt.formats.layout.KeyChoice;
import dev.graunt.formats.layout.Labels;
import dev.graunt.formats.layout.Table;
import dev.graunt.formats.layout.TableScan;
import dev.graunt.formats.layout.Words;
import dev.graunt.formats.layout.YearLabel;
import dev.graunt.formats.table.Book;
import dev.graunt.formats.table.Numbers;
import dev.graunt.formats.table.Row;
import dev.graunt.formats.table.Sheet;
import dev.graunt.formats.text.TextFile;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One pass over some files, which gives every count in them and an account of how each table was understood. */
final class FileScan {
    final ReadOptions options;
    final Account account = new Account();
    final RowFilter filter;
    final Labels labels;
    final Bases bases = new Bases();

    /** The date of release of each file that states one. */
    final Map<String, LocalDate> releases = new LinkedHashMap<>();

    private final @Nullable String population;
    private final @Nullable Sex sex;
    private final Consumer<Count> sink;
    private final Map<Key, String> named = new EnumMap<>(Key.class);
    private final Map<String, String> unmetColumns;
    private final Map<String, String> countries = new LinkedHashMap<>();
    private final boolean populationsBySheet;
    private long counts;
    private boolean yearWasNeeded;

    /** The population and the sex are those of tables that state none. */
    FileScan(ReadOptions options, @Nullable String population, @Nullable Sex sex, Consumer<Count> sink) {
        this.options = options;
        this.population = population;
        this.sex = sex;
        this.sink = sink;
        filter = new RowFilter(options.where);
        labels = new Labels(options.labels);
        unmetColumns = new LinkedHashMap<>(options.columns);
        populationsBySheet = unmetColumns.remove(Key.POPULATION.label(), "sheet");
        for (Key key : Key.values()) {
            if (unmetColumns.containsKey(key.label())) {
                named.put(key, unmetColumns.get(key.label()));
            }
        }
    }

    void run(List<Book> books) {
        for (int i = 0; i < books.size(); i++) {
            read(books.get(i), options.measures.isEmpty() ? null : options.measures.get(i));
        }
        filter.check();
        filter.warnOfWholeTables(labels, account);
        bases.checkPaired(account);
        unmetColumns.forEach((role, heading) -> {
            throw new IllegalArgumentException(
                    "--columns names " + quote(heading) + " as the " + role + ", but no table has such a column");
        });
        if (options.year != null && !yearWasNeeded) {
            throw new IllegalArgumentException("--year gives the year of a table that states none, but every table has"
                    + " its own; to choose among them, say --years " + options.year);
        }
        for (String name : options.sheets) {
            if (books.stream()
                    .noneMatch(
                            book -> book.sheets().stream().anyMatch(sheet -> SheetNames.matches(book, sheet, name)))) {
                throw new IllegalArgumentException("--sheet names " + quote(name) + ", but no file has such a sheet");
            }
        }
        if (countries.size() > 1) {
            throw new IllegalArgumentException("the files are for different countries, " + quote(countries.keySet())
                    + " (" + String.join(", ", countries.values()) + "); give one country at a time");
        }
    }

    void accept(Count count) {
        counts++;
        sink.accept(count);
    }

    private void read(Book book, @Nullable Measure told) {
        account.note(book.file().name() + ": " + book.form());
        long before = counts;
        List<Sheet> sheets = SheetNames.chosen(book, options.sheets);
        book.sheets().stream()
                .filter(sheet -> !sheets.contains(sheet))
                .forEach(sheet -> account.note(
                        sheet.place() + ": skipped, as it is " + (sheet.isHidden() ? "hidden" : "not asked for")));
        boolean bySheet = book.text() == null && (populationsBySheet || SheetNames.namePopulations(sheets));
        List<String> unclear = new ArrayList<>();
        List<String> without = new ArrayList<>();
        for (Sheet sheet : sheets) {
            String name = bySheet ? SheetNames.population(sheet.name()) : "";
            SheetVisitor visitor = new SheetVisitor(
                    book, sheet, told, name.isEmpty() ? population : RowKeys.populationName(name), unclear);
            String reason = TableScan.run(sheet, named, visitor);
            if (reason != null) {
                without.add(reason);
                account.note(sheet.place() + ": skipped, as it has no table by age");
            }
            visitor.ledger.close();
            visitor.reportUnit();
            visitor.numbers.remarks().forEach(remark -> account.note(sheet.place() + ": " + remark));
        }
        if (counts > before) {
            unclear.forEach(reason -> account.warn("a table was skipped. " + reason));
        } else if (!unclear.isEmpty()) {
            throw new IllegalArgumentException(unclear.get(0));
        } else if (without.size() == sheets.size()) {
            String reason = without.stream()
                    .filter(one -> !one.endsWith("is empty"))
                    .reduce((a, b) -> b)
                    .orElse(book.file().name() + " is empty");
            throw new IllegalArgumentException(reason
                    + (reason.contains("no column of ages")
                            ? "; name the columns as in --columns age=HEADING, or by number as in --columns year=1,age=2,deaths=3,exposure=4"
                            : ""));
        } else {
            filter.check();
            throw new IllegalArgumentException(
                    book.file().name()
                            + " has no deaths or exposures by age: its rows are all totals, of unknown age or sex, or of other measures");
        }
    }

    private final class SheetVisitor implements TableScan.Visitor {
        private final Book book;
        private final Sheet sheet;
        private final @Nullable Measure told;
        private final @Nullable String sheetPopulation;
        private final List<String> unclear;
        private final Numbers numbers;
        private final RowLedger ledger;
        private @Nullable Table top;
        private @Nullable Row rateCaption;
        private boolean hasDeaths;
        private boolean hasRates;

        SheetVisitor(
                Book book,
                Sheet sheet,
                @Nullable Measure told,
                @Nullable String sheetPopulation,
                List<String> unclear) {
            this.book = book;
            this.sheet = sheet;
            this.told = told;
            this.sheetPopulation = sheetPopulation;
            this.unclear = unclear;
            numbers = new Numbers(sheet, options.decimalMark);
            ledger = new RowLedger(sheet, account);
        }

        @Override
        public void skipped(Row row, String kind) {
            ledger.skipped(row, kind + " rows", true);
            if (rateCaption == null && Captions.statesRate(row.text())) {
                rateCaption = row;
            }
            LocalDate release = Captions.releaseDate(row.text());
            if (release != null && releases.putIfAbsent(book.file().name(), release) == null) {
                account.note(sheet.place() + ": released on " + release);
            }
        }

        @Override
        public void heading(Row row) {
            ledger.heading();
        }

        @Override
        public Labels labels() {
            return labels;
        }

        @Override
        public void doubtful(String sentence) {
            account.warn(sentence);
        }

        /** A unit of rates on a sheet without any may be that of its deaths. */
        void reportUnit() {
            if (rateCaption != null && hasDeaths && !hasRates) {
                account.warn(sheet.place(rateCaption.line()) + " has the unit of a rate, " + quote(rateCaption.text())
                        + ", and the deaths were read as counts; if they are rates, put the unit in their heading");
            }
        }

        private void checkUnit(Table table, List<Value> values, @Nullable Found<Measure> byContext) {
            boolean rates = measures(table) != null
                    || table.header().column(Key.UNIT) != null
                    || (byContext != null && byContext.value() == Measure.RATE)
                    || values.stream().anyMatch(value -> value.measure() == Measure.RATE)
                    || table.header().others().stream()
                            .map(column -> column.group() + " " + column.name())
                            .anyMatch(name -> Measure.within(name) == Measure.RATE || Captions.statesRate(name));
            boolean deaths = told != Measure.DEATHS
                    && !options.columns.containsKey(Measure.DEATHS.label())
                    && ((byContext != null && byContext.value() == Measure.DEATHS)
                            || values.stream().anyMatch(value -> value.measure() == Measure.DEATHS));
            if (deaths && !rates && Captions.statesDeathsAsRate(table.titleText())) {
                throw new IllegalArgumentException(
                        table.place()
                                + ": the title gives the deaths the unit of a rate, and the "
                                + (byContext == null
                                        ? "heading does not; say which they are with --columns rate=HEADING or --columns deaths=HEADING"
                                        : "sheet's name does not; say which they are with --measures rate or --measures deaths"));
            }
            hasRates |= rates;
            hasDeaths |= deaths;
        }

        @Override
        public TableScan.@Nullable Body table(Table table) {
            top = top == null ? table : top;
            Context context = new Context(table, top, book.file().shortName(), told);
            checkTitle(context);
            unmetColumns
                    .values()
                    .removeIf(heading -> !ValueColumns.columns(table, heading).isEmpty());
            Header header = table.header();
            List<Value> values =
                    ValueColumns.of(table, options, labels, measures(table) != null || context.measure() != null);
            if (values.isEmpty()) {
                return unclear(
                        table,
                        "found no column of deaths or exposure among "
                                + quote(header.row().filled())
                                + "; name them as in --columns deaths=HEADING,exposure=HEADING, or parts to add as in --sum --columns deaths=4+5");
            }
            checkNames(table);
            KeyChoice.check(table, named.keySet(), labels);
            List<String> said = new ArrayList<>();
            header.keys()
                    .forEach((key, column) -> said.add(key.label() + " in "
                            + (column.name().isEmpty() ? "column " + column.title() : quote(column.name()))));
            Found<Measure> measure = null;
            if (values.stream().anyMatch(value -> value.measure() == null) && measures(table) == null) {
                measure = context.measure();
                if (measure == null) {
                    return unclear(
                            table,
                            "nothing says whether these are deaths, exposures or populations; say what each file holds as in --measures deaths,exposure");
                }
                said.add(measure.value().noun() + " by " + measure.source());
            }
            checkUnit(table, values, measure);
            Found<YearLabel> year = null;
            if (header.column(Key.YEAR) == null
                    && values.stream().anyMatch(value -> value.column().year() == null)) {
                year = options.year == null ? context.year() : new Found<>(givenYear(options.year), "--year");
                if (year == null) {
                    return unclear(
                            table,
                            "found no years among " + quote(header.row().filled())
                                    + "; name their column as in --columns year=HEADING, or the one year as in --year 2020");
                }
                yearWasNeeded = true;
                said.add("the year " + year.value().year() + " by " + year.source());
            }
            Found<Sex> tableSex =
                    header.column(Key.SEX) == null && values.stream().anyMatch(value -> value.sex() == null)
                            ? context.sex()
                            : null;
            if (tableSex != null) {
                said.add(tableSex.value().label() + " by " + tableSex.source());
            }
            describe(table, values, said);
            CountRows.Defaults defaults = new CountRows.Defaults(
                    sheetPopulation,
                    tableSex == null ? sex : tableSex.value(),
                    year == null ? null : year.value(),
                    measure == null ? null : measure.value(),
                    measures(table));
            return new CountRows(context, values, defaults, numbers, ledger, FileScan.this);
        }

        /** The column that says what each row's value is, if one does. */
        private @Nullable Column measures(Table table) {
            RowKeys keys = new RowKeys(table, labels);
            Column stacked =
                    named.containsKey(Key.MEASURE) ? table.header().column(Key.MEASURE) : keys.measures(Key.MEASURE);
            return stacked == null && told == null ? keys.measures(Key.DATASET) : stacked;
        }

        private void checkNames(Table table) {
            Column names = table.header().column(Key.POPULATION);
            if (names == null) {
                return;
            }
            if (names.isNumeric()
                    && names.sample().size() > 3
                    && 10L * Set.copyOf(names.sample()).size()
                            > 9L * names.sample().size()) {
                throw new IllegalArgumentException(
                        table.place() + ": the role population is for the names of series, and " + quote(names.title())
                                + " holds counts; for those say --columns exposure=HEADING --exposure mid-year");
            }
            TextFile text = book.text();
            if (text != null) {
                text.requireOneEncoding();
            }
            if (text != null
                    && text.isGuessed()
                    && names.sample().stream().flatMapToInt(String::chars).anyMatch(c -> c > 127)) {
                account.warn(sheet.place()
                        + ": names of populations were read as Windows-1252; for another code page say --encoding");
            }
        }

        private void checkTitle(Context context) {
            String title = context.table().titleText();
            if (context.isHumanMortalityDatabase() && title.contains(",")) {
                countries.putIfAbsent(
                        title.substring(0, title.indexOf(',')), book.file().name());
            }
            if (Words.key(title).matches(".*cohort\\d+x\\d+.*")) {
                throw new IllegalArgumentException(context.table().place()
                        + ": the title says that the years are years of birth; period data are needed");
            }
        }

        private TableScan.@Nullable Body unclear(Table table, String reason) {
            if (unclear.size() < 100) {
                unclear.add(table.place() + ": " + reason);
            }
            return null;
        }

        private void describe(Table table, List<Value> values, List<String> said) {
            List<Column> unused = new ArrayList<>(table.header().others());
            for (Value value : values) {
                unused.remove(value.column());
                if (!value.column().isAcross()) {
                    said.add((value.population() == null ? "" : value.population() + "'s ")
                            + (value.sex() == null ? "" : value.sex().label() + " ")
                            + (value.measure() == null
                                    ? "values"
                                    : value.measure().noun()) + " in "
                            + quote(value.column().title()));
                }
            }
            account.note(table.place() + ": " + table.header().shape() + ", " + String.join(", ", said));
            List<String> names = unused.stream()
                    .map(Column::name)
                    .filter(name -> !name.isEmpty())
                    .toList();
            if (!names.isEmpty()) {
                account.note(sheet.place() + ": skipped the columns " + quote(names));
            }
        }
    }

    private static YearLabel givenYear(int year) {
        YearLabel label = YearLabel.parse(Integer.toString(year));
        if (label == null) {
            throw new IllegalArgumentException("--year must be from 1500 to 2500, got " + year);
        }
        return label;
    }
}
