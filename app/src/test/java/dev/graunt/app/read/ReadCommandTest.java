package dev.graunt.app.read;

import static dev.graunt.app.Run.graunt;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.app.Run;
import dev.graunt.formats.scale.RateTables;
import dev.graunt.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadCommandTest {
    private static final Path DENMARK = Prerequisites.projectFile("data/denmark.csv");

    @TempDir
    Path folder;

    private Path file(String content) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "table", ".txt"), content);
    }

    @Test
    void printsSortedTidyCsvAndSaysWhatItUnderstood() throws IOException {
        Run run = graunt(
                "read",
                file(
                        "Our scheme\nAge;Gender;Year;Dx;ETR;Remark\n90 and over;M;2010;3;12,5;x\n89;M;2010;NA;20;x\n89;F;2011;1;30;x\n"));

        assertThat(run.out())
                .isEqualTo(
                        "sex,year,age,deaths,exposure\nfemale,2011,89,1,30\nmale,2010,89,,20\nmale,2010,90+,3,12.5\n");
        assertThat(run.err())
                .contains(
                        "UTF-8",
                        "semicolons",
                        "a long table",
                        "exposure in 'ETR'",
                        "'Our scheme'",
                        "'Remark'",
                        "decimal comma",
                        "'NA'",
                        "ages 89-90+");
    }

    @Test
    void itsOutputReadsBackAsItself() throws IOException {
        String several = graunt(
                        "read",
                        file(
                                "country,sex,year,age,deaths,exposure\nSweden,f,2010,64+,1,90.125\n=Norway,m,2010,64,2,\n"))
                .out();
        String denmark = graunt("read", DENMARK).out();

        assertThat(several)
                .isEqualTo(
                        "population,sex,year,age,deaths,exposure\nnorway,male,2010,64,2,\nsweden,female,2010,64+,1,90.125\n");
        assertThat(graunt("read", file(several)).out()).isEqualTo(several);
        assertThat(denmark.lines()).hasSize(1 + 2 * 39 * 100);
        assertThat(graunt("read", file(denmark)).out()).isEqualTo(denmark);
    }

    @Test
    void eachHintReachesTheReader() throws IOException {
        Path file = file("Cause;G;A;Claims;Lives\nall;1;64;-;1.000\nall;1;65;10;2.000\nheart;1;65;4;2.000\n");

        Run run = graunt(
                "read",
                file,
                "--columns",
                "sex=G,age=A,deaths=Claims,exposure=Lives",
                "--where",
                "Cause=all",
                "--labels",
                "1=male",
                "--year",
                2010,
                "--decimal",
                "comma",
                "--dash",
                "zero",
                "--exposure",
                "initial",
                "--encoding",
                "latin1");

        assertThat(run.out()).as(run.err()).endsWith("male,2010,64,0,1000\nmale,2010,65,10,1995\n");
    }

    @Test
    void asGivenConvertsNothing() throws IOException {
        assertThat(graunt(
                                "read",
                                file("Population on 1 January\nyear,age,male\n2010,64,100\n2011,64,120\n"),
                                "--as-given")
                        .out())
                .endsWith(",male,2010,64,population-at-start,100\n,male,2011,64,population-at-start,120\n");
    }

    @Test
    void badInputExitsWithTwoAndPrintsNoCell() throws IOException {
        Run run = graunt("read", file("sex,year,age,deaths,exposure\nm,2010,64,1,90\nm,2010,65,x1,90\n"));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("line 3, column 'deaths'").hasLineCount(1);
        assertThat(graunt("read", folder.resolve("none.csv")).err()).contains("there is no such file");
    }

    @ParameterizedTest
    @CsvSource({"tr-TR, Pacific/Kiritimati", "ar-EG, America/Adak", "de-DE, Asia/Kathmandu"})
    void theMachinesLocaleAndZoneChangeNothing(String language, String zone) throws IOException {
        Path file = file("LAST MODIFIED: 05 APRIL 2018\nSEX;PERIOD;AGE;DEATHS;INITIAL EXPOSURE\nM;2010;64;3;1.200,5\n");
        List<Run> expected = runs(file);
        Locale locale = Locale.getDefault();
        TimeZone timeZone = TimeZone.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag(language));
            TimeZone.setDefault(TimeZone.getTimeZone(zone));

            assertThat(runs(file)).isEqualTo(expected).allMatch(run -> run.status() == 0);
        } finally {
            Locale.setDefault(locale);
            TimeZone.setDefault(timeZone);
        }
    }

    private List<Run> runs(Path file) throws IOException {
        List<Run> runs = new ArrayList<>(List.of(graunt("read", file), graunt("read", file, "--format", "table")));
        Path small = Files.writeString(
                folder.resolve("small.csv"),
                graunt("read", DENMARK, "--sex", "male", "--ages", "60-80").out());
        for (String format : List.of("json", "csv", "xtbml", "xlsx")) {
            Path scale = folder.resolve("scale." + format);
            Run made = graunt("scale", small, "--band-replicates", 0, "-o", scale);
            String written = format.equals("xlsx") ? "" : Files.readString(scale);
            runs.add(new Run(
                    made.status(),
                    written
                            + new RateTables(null, warning -> {})
                                    .scale(scale, null)
                                    .rates()
                                    .hashCode(),
                    ""));
        }
        return runs;
    }
}
