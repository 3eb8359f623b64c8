package dev.graunt.formats.counts;

import static dev.graunt.formats.text.Plain.quote;

import dev.graunt.engine.data.Sex;
import dev.graunt.formats.layout.AgeBasis;
import dev.graunt.formats.layout.Column;
import dev.graunt.formats.layout.Key;
import dev.graunt.formats.layout.Table;
import dev.graunt.formats.layout.Words;
import dev.graunt.formats.layout.YearLabel;
import dev.graunt.formats.table.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a table's columns leave unsaid, from what stands around it: the sheet's name, then its own titles, then those at
 * the top of the sheet, and last the file's name.
 *
 * @param top the first table of the sheet
 * @param told the measure that the user gave for the file
 */
record Context(
        Table table, Table top, String fileName, @Nullable Measure told) {
    /** A fact, and where it was found. */
    record Found<T>(T value, String source) {}

    /** CDC WONDER gives the years of an export in its notes. */
    private static final Pattern YEAR_LINE =
            Pattern.compile("(?:# ?)?(?:Year/Month:|Year:?) (\\d{4})(.*)", Pattern.CASE_INSENSITIVE);

    @Nullable
    Found<Measure> measure() {
        if (told != null) {
            return new Found<>(told, "--measures");
        }
        Measure bySheet = Measure.within(table.sheet().name());
        if (bySheet != null) {
            return new Found<>(bySheet, "the sheet's name");
        }
        Measure byName = Measure.within(fileName);
        List<Row> titles = table.titles();
        String nearest = titles.isEmpty() ? "" : titles.get(titles.size() - 1).text();
        Measure byTitle = Stream.of(
                        Measure.ofHeading(nearest),
                        table.header().isMatrix()
                                ? Measure.within(table.header().row().get(0))
                                : null,
                        Measure.within(table.titleText()),
                        Measure.within(top.titleText()))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        // In a title, "population" often says only whose deaths they are.
        if (byTitle != null && (byTitle != Measure.POPULATION || byName == null || isHumanMortalityDatabase())) {
            return new Found<>(byTitle, "the title");
        }
        return byName == null ? null : new Found<>(byName, "the file's name");
    }

    @Nullable
    Found<Sex> sex() {
        Sex around = table.sex() == null ? top.sex() : table.sex();
        if (around == null && table.header().isMatrix()) {
            around = Words.sexWithin(table.header().row().get(0));
        }
        if (around != null) {
            return new Found<>(around, table.sheet().name().isEmpty() ? "the title" : "the title or the sheet's name");
        }
        Sex byName = Words.sexWithin(fileName);
        return byName == null ? null : new Found<>(byName, "the file's name");
    }

    /** The year of a table without years, if a line or the sheet's name gives just that. */
    @Nullable
    Found<YearLabel> year() {
        for (String label : List.of(
                table.titles().isEmpty()
                        ? ""
                        : table.titles().get(table.titles().size() - 1).text(),
                table.sheet().name())) {
            YearLabel year = YearLabel.parse(label);
            if (year != null && year.kind() != YearLabel.Kind.GROUP && year.kind() != YearLabel.Kind.OTHER_DATE) {
                return new Found<>(year, quote(label));
            }
        }
        List<Row> lines = new ArrayList<>(table.titles());
        lines.removeIf(row -> !YEAR_LINE.matcher(row.text()).matches());
        if (lines.isEmpty() && table.equals(top)) {
            table.sheet().forEach(row -> {
                if (lines.isEmpty()
                        && row.filled().size() <= 2
                        && YEAR_LINE.matcher(row.text()).matches()) {
                    lines.add(row);
                }
            });
        }
        Matcher line = YEAR_LINE.matcher(lines.isEmpty() ? "" : lines.get(0).text());
        if (!line.matches()) {
            return null;
        }
        if (!line.group(2).isBlank()) {
            throw new IllegalArgumentException(
                    table.sheet().place(lines.get(0).line()) + ": the counts are not for one whole year but for "
                            + quote(line.group()) + "; grouped years are not read, so export them by year");
        }
        YearLabel year = YearLabel.parse(line.group(1));
        return year == null ? null : new Found<>(year, quote(line.group()));
    }

    /** When a population was counted, if anything says. */
    @Nullable
    ExposureKind countedAt(String heading) {
        if (isHumanMortalityDatabase() || Words.key(table.header().row().text()).equals("yearagefemalemaletotal")) {
            return ExposureKind.START_OF_YEAR;
        }
        return Stream.of(heading, table.sheet().name(), table.titleText(), fileName)
                .map(Captions::countedAt)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    boolean isHumanMortalityDatabase() {
        return top.titleText().contains("Last modified") && top.titleText().contains("Protocol");
    }

    /** The German statistical office writes a dash for zero. */
    boolean isGenesis() {
        return top.titleText().contains("GENESIS")
                || top.titleText().matches("Tab(el)?le: \\d{5}-\\d{4}.*")
                || table.header().row().get(0).matches("(?i)statisti(cs|k)_code");
    }

    /** The UN's World Population Prospects count in thousands, and their files do not say so. */
    boolean isWorldPopulationProspects() {
        return table.column("LocID") != null && table.column("VarID") != null;
    }

    /** How the table counts age, if it says that this is not the age last birthday. */
    @Nullable
    AgeBasis ageBasis() {
        Column ages = table.header().column(Key.AGE);
        AgeBasis basis = AgeBasis.ofHeading(ages == null ? table.header().row().get(0) : ages.name());
        Column dataset = table.header().column(Key.DATASET);
        String source = fileName + " "
                + (dataset == null ? "" : dataset.sample().stream().findFirst().orElse(""));
        if (basis == null && Words.key(source).contains("demomager")) {
            return AgeBasis.YEAR_END;
        }
        return basis == null ? AgeBasis.ofTitle(table.titleText()) : basis;
    }
}
