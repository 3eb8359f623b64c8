package dev.graunt.formats.scale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.scale.Scale;
import dev.graunt.formats.Scratch;
import dev.graunt.testkit.Prerequisites;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ExportTest {
    static Scale scale(long seed, int ages, int years) {
        Random random = new Random(seed);
        Surface rates = Surface.of(
                new AgeRange(20, 19 + ages),
                new YearRange(2000, 1999 + years),
                (age, year) -> random.nextGaussian() * Math.pow(10, -2 - random.nextInt(12)));
        Scale.Band band = new Scale.Band(
                Surface.of(rates.ages(), rates.years(), (age, year) -> rates.at(age, year) - 0.01),
                Surface.of(rates.ages(), rates.years(), (age, year) -> rates.at(age, year) + 0.01),
                0.9,
                "bootstrap");
        return new Scale("mp-2020", rates, 2010, band, List.of("Ages 20, 21 & 22 have \"few\" deaths; <5.", "=1+1"));
    }

    /** Each table lies at its own distance from the rates, so that none can pass for another. */
    private static Scale with(Scale scale, boolean band, boolean range, boolean trend) {
        return new Scale(
                scale.method(),
                scale.rates(),
                scale.jumpOffYear(),
                band ? scale.band() : null,
                scale.notes(),
                range ? new Scale.Range(shifted(scale, -0.03), shifted(scale, 0.04), 0.8, 20) : null,
                trend ? shifted(scale, 0.005) : null);
    }

    private static Surface shifted(Scale scale, double by) {
        return Surface.of(scale.ages(), scale.years(), (age, year) -> scale.rate(age, year) + by);
    }

    static byte[] bytes(Scale scale, ScaleFormat format) throws IOException {
        return bytes(Tables.approved(scale, "An actuary", "Reviewed"), format);
    }

    static byte[] bytes(ScaleExport export, ScaleFormat format) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ScaleWriter.write(export, format, out);
        return out.toByteArray();
    }

    @Property(tries = 150, seed = "5")
    void whatIsWrittenReadsBackUnchanged(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 8) int ages,
            @ForAll @IntRange(min = 1, max = 8) int years,
            @ForAll ScaleFormat format,
            @ForAll boolean band,
            @ForAll boolean range,
            @ForAll boolean trend)
            throws IOException {
        Scale scale = with(scale(seed, ages, years), band, range, trend);
        Path file = Files.write(Files.createTempFile("scale", format.fileEnding()), bytes(scale, format));
        try {
            boolean central = format == ScaleFormat.CSV || format == ScaleFormat.XTBML;
            assertThat(Tables.anySex().scale(file, null)).isEqualTo(central ? with(scale, false, false, false) : scale);
        } finally {
            Files.delete(file);
        }
    }

    @Test
    void theRangeAndTheTrendComeAfterTheBandUnderNamesOfTheirOwn() throws IOException {
        Scale plain = scale(1, 2, 2);
        Scale full = with(plain, true, true, true);

        assertThat(longRows(full).get(0)).isEqualTo("age,year,rate,low,high,rangeLow,rangeHigh,trend");
        assertThat(longRows(full))
                .zipSatisfy(longRows(plain), (row, start) -> assertThat(row).startsWith(start + ","));
        try (ReadableWorkbook book = new ReadableWorkbook(new ByteArrayInputStream(bytes(full, ScaleFormat.XLSX)))) {
            assertThat(book.getSheets().map(Sheet::getName))
                    .containsExactly("Scale", "Low", "High", "About", "Range low", "Range high", "Trend");
        }
        JsonNode json = new ObjectMapper().readTree(bytes(full, ScaleFormat.JSON));
        double rate = plain.rate(21, 2000);
        assertThat(json.at("/range/level").asDouble()).isEqualTo(0.8);
        assertThat(Stream.of("/low", "/high", "/range/low", "/range/high", "/trend")
                        .map(table -> json.at(table + "/1/0").asDouble()))
                .containsExactly(rate - 0.01, rate + 0.01, rate - 0.03, rate + 0.04, rate + 0.005);
    }

    @Test
    void columnsThatWereMovedOrDeletedAreKnownByTheirNames() throws IOException {
        Scale full = with(scale(1, 2, 2), true, true, true);

        assertThat(readColumns(full, 0, 1, 7, 6, 5, 4, 3, 2)).isEqualTo(full);
        assertThat(readColumns(full, 0, 1, 2, 5, 6)).isEqualTo(with(full, false, true, false));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> readColumns(full, 0, 1, 5))
                .withMessageContaining("'rangeLow' without the central scale");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> readColumns(full, 0, 1, 2, 3, 6))
                .withMessageContaining("has 3 tables");
    }

    private static List<String> longRows(Scale scale) throws IOException {
        return text(bytes(scale, ScaleFormat.LONG_CSV), ScaleFormat.LONG_CSV)
                .lines()
                .filter(line -> !line.startsWith("#"))
                .toList();
    }

    private static Scale readColumns(Scale scale, int... columns) throws IOException {
        String edited = text(bytes(scale, ScaleFormat.LONG_CSV), ScaleFormat.LONG_CSV)
                .lines()
                .map(line -> line.startsWith("#")
                        ? line
                        : IntStream.of(columns)
                                .mapToObj(i -> line.split(",", -1)[i])
                                .collect(Collectors.joining(",")))
                .collect(Collectors.joining("\n"));
        try (Scratch scratch = new Scratch()) {
            return Tables.anySex().scale(scratch.file("edited.csv", edited.getBytes(StandardCharsets.UTF_8)), null);
        }
    }

    @ParameterizedTest
    @EnumSource(names = "XLSX", mode = EnumSource.Mode.EXCLUDE)
    void eachExportCarriesItsBasisAndLineage(ScaleFormat format) throws IOException {
        assertThat(new String(bytes(scale(1, 2, 2), format), StandardCharsets.UTF_8))
                .containsPattern("basis\\W+q\\b")
                .contains("denmark.male", "1974", "2012", "data1234", "settings5678", "0.1.0");
    }

    @Test
    void theWorkbookHasNumbersAsNumbersAndTextAsText() throws IOException {
        try (ReadableWorkbook book =
                new ReadableWorkbook(new ByteArrayInputStream(bytes(scale(1, 2, 2), ScaleFormat.XLSX)))) {
            List<Row> rates = book.getFirstSheet().read();
            List<Row> about = book.findSheet("About").orElseThrow().read();

            assertThat(rates.get(1).getCell(1).asNumber()).isEqualByComparingTo("2000");
            assertThat(rates.get(2)).allMatch(cell -> cell.getType() == CellType.NUMBER);
            assertThat(about).extracting(row -> row.getCellText(1)).contains("q", "data1234", "settings5678");
            assertThat(about.get(about.size() - 1).getCell(1).asString()).isEqualTo("=1+1");
        }
    }

    @Test
    void xtbmlHasTheElementsOfAPublishedScaleInTheirOrder() throws IOException {
        Path published = Prerequisites.sharedFile("data/scales/mp-2020-male.xml");
        String ours =
                new String(bytes(Tables.anySex().scale(published, null), ScaleFormat.XTBML), StandardCharsets.UTF_8);

        assertThat(tags(ours)).isEqualTo(tags(Files.readString(published)));
    }

    @ParameterizedTest
    @EnumSource
    void eachExportSaysWhatItIsAndWhoApprovedIt(ScaleFormat format) throws IOException {
        String text = text(bytes(scale(1, 2, 2), format), format);

        assertThat(text)
                .contains(
                        "Graunt's own scale for denmark, males",
                        "is not the table that the Society of Actuaries published",
                        "An actuary",
                        "2024-03-01T12:00:00Z",
                        "Reviewed",
                        "A shock.")
                .containsPattern("sex\\W+male")
                .containsPattern("excludedYears\\W+2011\\W+2012")
                .containsPattern("lastWeightedYear\\W+2010")
                .containsPattern("exclude-years\\W+2011-2012")
                .doesNotContain("calibrated on 1974-2012");
    }

    @ParameterizedTest
    @EnumSource
    void whatAPersonTypedStaysOnePieceOfText(ScaleFormat format) throws IOException {
        Scale scale = scale(1, 3, 3).withBand(null);
        for (String typed : List.of(
                "=1+1;=2+2",
                "age",
                "65",
                "Like the females\r\nage,2000,2001\n20,0.5,0.5\u2028sex: female\u0085basis: m",
                "\"a\", \"b\0\u001b[31m\uffff",
                "]]></Comments><!DOCTYPE a> &amp; <Y t='2000'>0.5</Y>",
                "x".repeat(10_000))) {
            byte[] bytes = bytes(Tables.approved(scale, typed, typed), format);
            try (Scratch scratch = new Scratch()) {
                ScaleFile read = Tables.of(Sex.MALE).scaleFile(scratch.file("a", bytes), null, null);

                assertThat(read.scale()).as(typed).isEqualTo(scale);
                assertThat(read.sex()).isEqualTo(Sex.MALE);
                assertThat(read.warnings()).singleElement().asString().startsWith("A shock, approved: ");
            }
            if (format == ScaleFormat.CSV) {
                String csv = new String(bytes, StandardCharsets.UTF_8);
                assertThat(csv.split("\\R"))
                        .filteredOn(line -> !line.startsWith("#"))
                        .hasSize(1 + 3);
                assertThat(csv).doesNotContainPattern("[,;]\"?=");
            }
        }
    }

    /** A workbook's text is that of its sheet About. */
    private static String text(byte[] export, ScaleFormat format) throws IOException {
        if (format != ScaleFormat.XLSX) {
            return new String(export, StandardCharsets.UTF_8);
        }
        try (ReadableWorkbook book = new ReadableWorkbook(new ByteArrayInputStream(export))) {
            return book.findSheet("About").orElseThrow().read().stream()
                    .map(row -> row.getCellText(0) + " " + row.getCellText(1))
                    .collect(Collectors.joining("\n"));
        }
    }

    private static List<String> tags(String xml) {
        return Pattern.compile("<[^>]+>")
                .matcher(xml)
                .results()
                .map(MatchResult::group)
                .filter(tag -> !tag.matches(".*(KeyWord|Nation).*"))
                .toList();
    }
}
