package dev.graunt.formats.counts;

import static dev.graunt.formats.counts.ReadOptions.DEFAULTS;
import static dev.graunt.formats.counts.Readings.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.graunt.engine.data.Sex;
import dev.graunt.formats.Scratch;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutsTest {
    private static final List<String> MALES =
            List.of("male 2010 64 10/1000", "male 2010 65+ 12/900", "male 2011 64 11/1100", "male 2011 65+ 13/950");
    private static final String DEATHS = "Age,2010,2011\n64,10,11\n65+,12,13\n";
    private static final String EXPOSURE = "Age,2010,2011\n64,1000,1100\n65+,900,950\n";

    @AutoClose
    private final Scratch scratch = new Scratch();

    private Reading read(ReadOptions options, Path... files) {
        return CountsReader.read(List.of(files), options);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Males\n# year age deaths exposure\n2.01e+03 6.4e+01 1e+01 1e+03\n2010 65+ 12 900\n2011 64 11 1100\n2011 65+ 13 950",
                "Year  Age  Sex   Number of deaths  Central exposure\n2010  64   male  10  1 000\n2010  65+  male  12  900\n2011  64   male  11  1 100\n2011 65+ male 13 950",
                "Ex,Dx,Age (years),Calendar year,M/F\n1000,10,64,2010,M\n900,12,65+,2010,M\n1100,11,64,2011,M\n950,13,65 and over,2011,M",
                "Year,Age,Male deaths,Male exposure,Expected deaths\n2010,64,10,1000,9\n2010,65+,12,900,9\n2011,64,11,1100,9\n2011,65+,13,950,9",
                ",,Deaths,Exposure\nYear,Age,Men,Men\n2010,64,10,1000\n2010,65+,12,900\n2011,64,11,1100\n2011,65+,13,950",
                "Year,Age,Males,\n,,Deaths,Exposure\n2010,64,10,1000\n2010,65+,12,900\n2011,64,11,1100\n2011,65+,13,950",
                "Males\n\nAge,2010,,2011,\n,Deaths,Exposure,Deaths,Exposure\n64,10,1000,11,1100\n65+,12,900,13,950",
                "Males\n\n,2010,,2011,\nAge,Deaths,Exposure,Deaths,Exposure\n64,10,1000,11,1100\n65+,12,900,13,950",
                "sex,age,deaths_2010,deaths_2011,exposure_2010,exposure_2011\nm,64,10,11,1000,1100\nm,65+,12,13,900,950",
                "sex,measure,age,2010,2011\nm,deaths,64,10,11\nm,deaths,65+,12,13\nm,births,64,1,1\nm,exposure,64,1000,1100\nm,exposure,65+,900,950",
                "Male deaths\n" + DEATHS + "Total,22,24\n\nMale exposure\n" + EXPOSURE,
                "Male deaths\nYear\\Age,64,65+,Total\n2010,10,12,22\n2011,11,13,24\n\nExposure\n,64,65+\n2010,1000,900\n2011,1100,950",
                "Male deaths\n X2010 X2011\n64 10 11\n65+ 12 13\n\nExposure\n X2010 X2011\n64 1000 1100\n65+ 900 950\n1 Provisional figures only",
                "Male deaths\nAge,Year,\n,2010,2011\n64,10,11\n65+,12,13\n1,Provisional figures\nExposure\n" + EXPOSURE,
                "sex,year,age,deaths,exposure\nmale,2010,64,10,1000\n,,65+,12,900\n,2011,64,11,1100\n,,65+,13,950",
                "year,age,deaths,exposure\nMales\n2010,64,10,1000\n2010,65+,12,900\nyear,age,deaths,exposure\nMales\n2011,64,11,1100\n2011,65+,13,950",
                "\"sex\" \"year\" \"age\" \"D\" \"E\"\n\"1\" \"m\" 2010 64 10 1000\n\"2\" \"m\" 2010 65+ 12 900\n\"3\" \"m\" 2011 64 11 1100\n\"4\" \"m\" 2011 65+ 13 950",
                "Year,Age,Sex,Deaths,Exposure,OpenInterval\n2010,64,m,10,1000,FALSE\n2010,65,m,12,900,TRUE\n2011,64,m,11,1100,FALSE\n2011,65,m,13,950,TRUE",
                "sex,year,age,deaths,exposure\nm,2010,64,10,\nm,2010,64,,1e3\nm,2010,65+,12\u00b9,900 p\nm,2010,Total,22,1900\nm,2011.0,64.0,11,1100\nm,2011,65+,13,950\nm,2011,65+,13,950",
                "Deaths by age 2010 2011\nsex year age deaths exposure\nm 2010 64 10 1000\nm 2010 65 and over 12 900\nm 2011 64 11 1100\nm 2011 65+ 13 950\nTotal 46 3950",
            })
    void eachLayoutGivesTheSameCells(String content) {
        assertThat(lines(read(DEFAULTS, scratch.file("table.txt", content)))).isEqualTo(MALES);
    }

    @Test
    void filesAndSheetsAreKnownByTheirNamesInEitherOrder() {
        Path deaths = scratch.file("MaleDeaths.csv", DEATHS);
        Path exposure = scratch.file("Ext_male.csv", EXPOSURE);
        Path book = scratch.file(
                "b.xlsx",
                Scratch.workbook(
                        "Notes",
                        "Hello",
                        "Male exposure",
                        EXPOSURE.replace(',', '|'),
                        "Deaths (males)",
                        DEATHS.replace(',', '|')));

        assertThat(lines(read(DEFAULTS, deaths, exposure))).isEqualTo(MALES);
        assertThat(lines(read(DEFAULTS, exposure, deaths))).isEqualTo(MALES);
        assertThat(lines(read(DEFAULTS, book))).isEqualTo(MALES);
        assertThat(lines(read(DEFAULTS.withSheets(List.of("deaths")), book))).contains("male 2010 64 10/");
    }

    @Test
    void filesThatSayNothingNeedOptions() {
        Path[] files = {scratch.file("a.csv", EXPOSURE), scratch.file("b.csv", DEATHS)};

        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(DEFAULTS, files))
                .withMessageContaining("--measures");
        assertThat(lines(read(
                        DEFAULTS.withMeasures(List.of("exposure", "deaths")).withSexes(List.of(Sex.MALE)), files)))
                .isEqualTo(MALES);
    }

    @Test
    void columnsAreMappedByHeadingOrPosition() {
        String rows = "1,2010,64,10,1000\n1,2010,65+,12,900\n1,2011,64,11,1100\n1,2011,65+,13,950";
        ReadOptions coded = DEFAULTS.withLabels(Map.of("1", "male"));

        assertThat(lines(read(
                        coded.withColumns(
                                Map.of("sex", "g", "year", "cy", "age", "a", "deaths", "claims", "exposure", "lives")),
                        scratch.file("a", "G,CY,A,Claims,Lives\n" + rows))))
                .isEqualTo(MALES);
        assertThat(lines(read(
                        coded.withColumns(Map.of("sex", "1", "year", "2", "age", "3", "deaths", "4", "exposure", "5")),
                        scratch.file("b", rows))))
                .isEqualTo(MALES);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(
                        coded.withColumns(Map.of("exposure", "Lifes")),
                        scratch.file("c", "sex,year,age,deaths,exposure\n" + rows)))
                .withMessageContaining("'Lifes'");
    }

    @Test
    void aPopulationColumnGivesManySeries() {
        Path file = scratch.file(
                "a", "population,sex,year,age,deaths,exposure\nSweden,f,2010,64,1,90\nCôte d'Ivoire,m,2010,64,2,80\n");

        assertThat(lines(read(DEFAULTS, file)))
                .containsExactly("cote-d-ivoire.male 2010 64 2/80", "sweden.female 2010 64 1/90");
        assertThat(lines(read(DEFAULTS.withPopulation("Sweden"), file))).containsExactly("sweden.female 2010 64 1/90");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(DEFAULTS.withPopulation("norway"), file))
                .withMessageContaining("'sweden'");
    }

    @Test
    void oneNameInTwoEncodingsIsRefused() {
        byte[] mixed = "country,sex,year,age,deaths\nKÃ¸ge,m,2010,64,1\nKøge,m,2011,64,1"
                .getBytes(StandardCharsets.ISO_8859_1);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(DEFAULTS, scratch.file("a", mixed)))
                .withMessageContainingAll("line 3", "--encoding");
    }

    @Test
    void aFileWithoutAPopulationJoinsTheOnlyOne() {
        assertThat(lines(read(
                        DEFAULTS,
                        scratch.file("a", "geo,sex,year,age,deaths\nDK,m,2010,64,10"),
                        scratch.file("b", "sex,year,age,exposure\nm,2010,64,1000"))))
                .containsExactly("dk.male 2010 64 10/1000");
    }

    @Test
    void theDatabasesTitlesGiveMeasureCountryAndRelease() {
        String table =
                " (period 1x1), \tLast modified: 05 Oct 2018;  Methods Protocol: v6 (2017)\n\n  Year  Age  Female  Male  Total\n  2010  110+  ";
        Path deaths = scratch.file("a", "Ruritania, Deaths" + table + "1.00  .  3.00\n");

        Reading reading =
                read(DEFAULTS, scratch.file("b", "Ruritania, Exposure to risk" + table + "0.00  2.50  2.50\n"), deaths);

        assertThat(lines(reading))
                .containsExactly("female 2010 110+ 1/0", "male 2010 110+ /2.5", "total 2010 110+ 3/2.5");
        assertThat(reading.series().get(0).releaseDate()).isEqualTo(LocalDate.of(2018, 10, 5));
        assertThat(reading.warnings()).anyMatch(warning -> warning.contains("deaths on zero exposure"));
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> read(DEFAULTS, deaths, scratch.file("c", "Utopia, Exposure to risk" + table + "1 2 3\n")))
                .withMessageContainingAll("Ruritania", "Utopia");
    }

    @Test
    void eurostatsPackedKeysFlagsAndOpenClass() {
        Path file = scratch.file(
                "demo_magec.tsv",
                "unit,sex,age,geo\\time\t2019 \t2018 \nNR,F,TOTAL,AT\t9 \t9 \nNR,F,Y1,AT\t2 bp\t: \nNR,F,Y_LT1,AT\t3 \t4 \nNR,F,Y_OPEN,AT\t4 \t5 \n");

        assertThat(lines(read(DEFAULTS, file)))
                .containsExactly(
                        "at.female 2018 0 4/",
                        "at.female 2018 1+ 5/",
                        "at.female 2019 0 3/",
                        "at.female 2019 1 2/",
                        "at.female 2019 2+ 4/");
    }

    @Test
    void genesisWritesADashForZero() {
        String text =
                "GENESIS-Tabelle: 1\nGestorbene;;;\n;;2010;2011\nmännlich;unter 1 Jahr;5;-\nmännlich;1 Jahr und mehr;3;4\n____\n\"Eine\nNotiz\"\nStand: 15.08.2023 / 17:59:09\n";

        Reading reading = read(DEFAULTS, scratch.file("a", text.getBytes(StandardCharsets.ISO_8859_1)));

        assertThat(lines(reading))
                .containsExactly("male 2010 0 5/", "male 2010 1+ 3/", "male 2011 0 0/", "male 2011 1+ 4/");
        assertThat(reading.series().get(0).releaseDate()).isEqualTo(LocalDate.of(2023, 8, 15));
    }

    @Test
    void aWorkbooksDatesAreDates() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", null)) {
            Worksheet sheet = book.newWorksheet("Male population");
            sheet.value(0, 0, "Age");
            sheet.value(1, 0, 64);
            for (int i = 1; i <= 2; i++) {
                sheet.value(0, i, LocalDate.of(2008 + i, 12, 31));
                sheet.style(0, i).format("dd/mm/yyyy").set();
                sheet.value(1, i, 100 * i);
            }
        }

        assertThat(lines(read(DEFAULTS, scratch.file("a", bytes.toByteArray()))))
                .containsExactly("male 2010 64 /150");
    }

    @Test
    void gzipAndANamedEncodingAreRead() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
            out.write("sex,year,age,deaths,exposure\nмуж,2010,64,10,1000".getBytes(Charset.forName("windows-1251")));
        }

        assertThat(lines(read(
                        DEFAULTS.withEncoding(Charset.forName("windows-1251")).withLabels(Map.of("муж", "male")),
                        scratch.file("a.gz", bytes.toByteArray()))))
                .containsExactly(MALES.get(0));
    }
}
