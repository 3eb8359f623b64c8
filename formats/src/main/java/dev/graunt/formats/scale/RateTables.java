package dev.graunt.formats.scale;

import static dev.graunt.formats.text.Plain.quote;

import dev.graunt.engine.data.Basis;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.scale.Scale;
import dev.graunt.engine.valuation.BaseTable;
import dev.graunt.formats.layout.Words;
import dev.graunt.formats.table.Book;
import dev.graunt.formats.table.Numbers;
import dev.graunt.formats.text.Plain;
import dev.graunt.formats.text.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads improvement scales and base tables from XTbML, CSV and other text, xlsx, and our own JSON.
 *
 * <p>Where a file has several tables, {@code choice} gives words of one's name, such as "healthy annuitant", or its
 * number from 1; those of another sex or another {@link Content} are ruled out. With several left, the error lists them.
 */
public final class RateTables {
    private final @Nullable Sex sex;
    private final Consumer<String> warnings;

    /** The first file of each sex, among the tables that have been read. */
    private final Map<Sex, String> sexes = new EnumMap<>(Sex.class);

    private final List<String> sexMismatches = new ArrayList<>();

    /** For the tables of one valuation. It warns of numbers that it skips, and of tables for the wrong sex. */
    public RateTables(@Nullable Sex sex, Consumer<String> warnings) {
        this.sex = sex;
        this.warnings = warnings;
    }

    /** A scale by age alone, such as Scale AA, has one column, for the year 1500, which serves every later year. */
    public Scale scale(Path file, @Nullable String choice) {
        return scaleFile(file, choice, null).scale();
    }

    /** The same with what the file says about the scale. Where the sign is in doubt, the error's cause is {@link Sign.Unstated}. */
    public ScaleFile scaleFile(Path file, @Nullable String choice, @Nullable Sign sign) {
        return read(
                file,
                Content.IMPROVEMENT,
                choice,
                (table, name) -> new ScaleFile(
                        toScale(table, name, sign),
                        table.isOurs() ? table.fact(Facts.TITLE) : null,
                        table.statedSex,
                        warningsOf(table)));
    }

    public BaseFile baseFile(Path file, @Nullable String choice) {
        return read(file, Content.MORTALITY, choice, this::toBaseFile);
    }

    /** Those of the warnings so far that are about a table for the wrong sex. */
    public List<String> sexMismatches() {
        return List.copyOf(sexMismatches);
    }

    private <T> T read(Path file, Content wanted, @Nullable String choice, BiFunction<RateTable, String, T> use) {
        try (Book book = Book.open(file, null)) {
            List<RateTable> tables = tables(book);
            tables.forEach(one -> settleSex(one, tables.size() == 1));
            RateTable table = TableChoice.choose(book.file().name(), tables, wanted, choice, sex);
            table.statedSex = Stream.of(
                            table.sex,
                            table.statedSex,
                            Words.sexWithin(book.file().shortName()))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
            compareSex(table.statedSex, book.file().name());
            boolean described = tables.size() > 1 || !table.type.isEmpty();
            try {
                checkContent(table, wanted, book.file().name());
                return use.apply(
                        table,
                        described && !table.name.isEmpty()
                                ? table.name
                                : book.file().shortName().replaceFirst("\\.\\w+$", ""));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(
                        book.file().name() + (tables.size() > 1 ? ", table " + quote(table.name) : "") + ": "
                                + e.getMessage(),
                        e);
            }
        }
    }

    private void compareSex(@Nullable Sex own, String file) {
        if (own == null || own == Sex.TOTAL) {
            return;
        }
        if (sex != null && sex != own) {
            mismatch(file + " is for " + own.label() + "s, and --sex says " + sex.label());
            return;
        }
        sexes.putIfAbsent(own, file);
        if (sexes.size() > 1) {
            mismatch("the table of " + (own == Sex.FEMALE ? file : sexes.get(Sex.FEMALE))
                    + " is for females, and that of " + (own == Sex.MALE ? file : sexes.get(Sex.MALE)) + " for males");
        }
    }

    private void mismatch(String cause) {
        String sentence = "THE SEXES DIFFER: " + cause;
        sexMismatches.add(sentence);
        warnings.accept(sentence);
    }

    /**
     * Our exports say their sex in a fact or at the end of their series, and nothing else in them counts: a population's
     * name or a reason may mention the other. Only a series' name rules an export out for another {@code --sex}.
     */
    private static void settleSex(RateTable table, boolean alone) {
        String series = Objects.toString(table.fact(Facts.SERIES), "");
        Sex named = Words.sexWithin(series);
        Sex stated = alone
                ? Words.sex(Objects.toString(table.fact(Facts.SEX), series.substring(series.lastIndexOf('.') + 1)))
                : null;
        if (stated != null && table.isOurs()) {
            table.sex = named == stated ? stated : null;
        } else if (table.sex == null) {
            table.sex = named;
        }
        table.statedSex = stated == null ? table.statedSex : stated;
    }

    /** Exports without warnings of their own say in a note that a scale was never published. */
    private static List<String> warningsOf(RateTable table) {
        return Stream.concat(
                        table.facts(Facts.NOTE).stream().filter(note -> note.startsWith(Review.NOT_PUBLISHED)),
                        table.facts(Facts.WARNING).stream())
                .map(Plain::oneLine)
                .distinct()
                .toList();
    }

    private List<RateTable> tables(Book book) {
        TextFile text = book.text();
        String start = text == null ? "" : text.head(4096).stripLeading();
        if (text != null && start.startsWith("<") && !start.startsWith("<=")) {
            return XtbmlReader.read(book.file().name(), text.document());
        }
        if (text != null && (start.startsWith("{") || start.startsWith("//"))) {
            return List.of(JsonScaleReader.read(book.file().name(), text.document()));
        }
        return SheetRates.read(book, warnings);
    }

    private void checkContent(RateTable table, Content wanted, String file) {
        Content likely = table.likelyContent();
        if (!table.mayHold(wanted)) {
            String cause = "this is " + likely.phrase + ", not " + wanted.phrase;
            if (table.isOurs()) {
                throw new IllegalArgumentException(cause);
            }
            if (Content.ofType(table.type) != Content.UNSTATED) {
                throw new IllegalArgumentException(cause + ": its content type is " + quote(table.type));
            }
            throw new IllegalArgumentException(cause + ", going by "
                    + (table.content == likely
                            ? Content.ofHeading(table.heading.strip()) == Content.UNSTATED
                                    ? "its title"
                                    : "its heading " + quote(table.heading)
                            : "how its rates change with age")
                    + "; if that is wrong, head its column " + (wanted == Content.MORTALITY ? "qx" : "improvement"));
        }
        if (likely == Content.UNSTATED
                && wanted == Content.IMPROVEMENT
                && Content.mayGrowLikeMortality(table.surface())) {
            warnings.accept(file + " is taken as a scale, though its rates grow with age as probabilities of death do");
        }
        if (table.content == Content.UNSTATED && !table.type.isEmpty()) {
            warnings.accept(file + " has the content type " + quote(table.type) + ", and is taken as " + wanted.phrase);
        }
    }

    private static Scale toScale(RateTable table, String name, @Nullable Sign sign) {
        String basis = table.fact(Facts.BASIS);
        if (basis != null && List.of(Basis.M.label(), Basis.LOG_M.label()).contains(basis)) {
            throw new IllegalArgumentException(
                    "its rates are on the basis " + basis + ", and a scale needs the basis q");
        }
        Surface rates = basis == null ? Units.improvements(table.surface(), table) : table.surface();
        if (!table.isOurs()) {
            rates = Sign.improvements(rates, sign);
        } else if (sign == Sign.NEGATIVE) {
            throw new IllegalArgumentException("it is one of Graunt's exports, which write improvement as positive");
        }
        RateTable trend = table.companions.get(Companion.TREND);
        return new Scale(
                table.isOurs() ? Objects.toString(table.fact(Facts.METHOD), name) : name,
                rates,
                table.fact(Facts.JUMP_OFF_YEAR) == null
                        ? null
                        : Integer.valueOf((int) number(table, Facts.JUMP_OFF_YEAR)),
                band(table),
                table.facts(Facts.NOTE),
                range(table),
                trend == null ? null : trend.surface());
    }

    private static Scale.@Nullable Band band(RateTable table) {
        RateTable low = table.companions.get(Companion.LOW);
        RateTable high = table.companions.get(Companion.HIGH);
        return low == null || high == null || table.fact(Facts.BAND_LEVEL) == null
                ? null
                : new Scale.Band(
                        low.surface(),
                        high.surface(),
                        number(table, Facts.BAND_LEVEL),
                        Objects.toString(table.fact(Facts.BAND_SOURCE), ""));
    }

    private static Scale.@Nullable Range range(RateTable table) {
        RateTable low = table.companions.get(Companion.RANGE_LOW);
        RateTable high = table.companions.get(Companion.RANGE_HIGH);
        return low == null || high == null
                ? null
                : new Scale.Range(low.surface(), high.surface(), number(table, Facts.RANGE_LEVEL), (int)
                        number(table, Facts.RANGE_TESTED_YEARS));
    }

    private BaseFile toBaseFile(RateTable table, String name) {
        if (LifeTableColumns.isCentral(table.heading)) {
            throw new IllegalArgumentException(
                    "it holds central rates (mx) or forces of mortality, and a base table needs probabilities (qx)");
        }
        Surface rates = table.surface();
        if (rates.years().size() > 1) {
            throw new IllegalArgumentException(
                    "it has rates for the years " + rates.years() + ", and a base table is for one year");
        }
        rates = Units.probabilities(rates, table);
        BaseTable stated = new BaseTable(
                name, rates.ages(), Arrays.stream(rates.toArray()).boxed().toList());
        return new BaseFile(table.end == null ? stated : table.end.extend(stated, warnings), stated.ages());
    }

    private static double number(RateTable table, String fact) {
        String text = Objects.toString(table.fact(fact), "");
        return Numbers.certain(text)
                .orElseThrow(() ->
                        new IllegalArgumentException("expected a number as its " + fact + ", got " + quote(text)));
    }
}
