package dev.graunt.formats.counts;

import static dev.graunt.formats.counts.ReadOptions.DEFAULTS;
import static dev.graunt.formats.counts.Readings.lines;
import static dev.graunt.formats.counts.Readings.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows that are parts of one cell. The sums are by hand. */
class PartsTest {
    private static final ReadOptions SUM = DEFAULTS.withSum(true);
    private static final String SPLIT = "sex,year,age,Product,deaths,exposure\n";
    private static final String LEXIS = "Year Age Cohort Deaths\n";

    static Stream<Arguments> sums() {
        return Stream.of(
                arguments("m,2010,60,A,0.1,100\nm,2010,60,B,0.2,50.5", "0.3/150.5"),
                arguments("m,2010,60,A,4,200\nm,2010,60,B,4,200", "8/400"),
                arguments("m,2010,60,A,4,200\nm,2010,60,A,1,30", "5/230"),
                arguments("m,2010,60,A,NA,200\nm,2010,60,B,1,30\nm,2010,60,C,1,30", "/260"),
                arguments("m,2010,60,A,4,200\nm,2010,60,All products,5,230\nm,2010,60,B,1,30", "5/230"),
                arguments("m,2010,60,Total,5,230\nm,2010,60,A,NA,200\nm,2010,60,B,1,30", "5/230"),
                arguments("m,2010,60,Total,NA,230\nm,2010,60,A,4,200\nm,2010,60,B,1,30", "5/230"));
    }

    @ParameterizedTest
    @MethodSource("sums")
    void sumAddsThePartsAndNotTheirTotal(String rows, String cell) {
        assertThat(lines(read(SUM, SPLIT + rows))).containsExactly("male 2010 60 " + cell);
    }

    @Test
    void subtotalsInTwoColumnsAreNotAdded() {
        String rows = """
                sex,year,age,Product,Smoker,deaths,exposure
                m,2010,60,A,N,1,10
                m,2010,60,A,S,2,20
                m,2010,60,A,Total,3,30
                m,2010,60,B,N,4,40
                m,2010,60,B,Total,4,40
                m,2010,60,Total,N,5,50
                m,2010,60,Total,S,2,20
                """;
        assertThat(lines(read(SUM, rows))).containsExactly("male 2010 60 7/70");
    }

    @ParameterizedTest
    @ValueSource(strings = {"B,1,30", "B,4,200", "B,NA,200", "B,NA,NA"})
    void withoutSumRowsThatDifferAreRefusedWhateverTheirCounts(String second) {
        for (String rows :
                List.of("m,2010,60,A,4,200\nm,2010,60," + second, "m,2010,60," + second + "\nm,2010,60,A,4,200")) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> read(DEFAULTS, SPLIT + rows))
                    .withMessageContainingAll("line 2", "line 3", "'Product'", "--sum")
                    .withMessageNotContaining("--where");
        }
    }

    @Test
    void partsInTwoFilesAreNoRepeatsEither() {
        String[] files = {SPLIT + "m,2010,60,A,4,200", SPLIT + "m,2010,60,B,4,200"};
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(DEFAULTS, files))
                .withMessageContaining("--sum");
        assertThat(lines(read(SUM, files))).containsExactly("male 2010 60 8/400");
    }

    @Test
    void aRowGivenTwiceCountsOnce() {
        String row = "m,2010,60,A,4,200\n";
        assertThat(lines(read(DEFAULTS, SPLIT + row + row, "sex,year,age,deaths\nm,2010,60,4")))
                .containsExactly("male 2010 60 4/200");
    }

    @Test
    void onlyATotalIsAdvisedForWhere() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(DEFAULTS, SPLIT + "m,2010,60,Total,5,230\nm,2010,60,A,4,200"))
                .withMessageContaining("--where 'Product=Total'");
    }

    static Stream<Arguments> wrongSums() {
        return Stream.of(
                arguments(
                        List.of(SPLIT + "m,2010,60,A,4,200\nm,2010,60,B,1,9\nm,2010,60,A,4,200"),
                        "line 4 is the same in every column"),
                arguments(List.of(SPLIT + "m,2010,60,A,4,200", SPLIT + "m,2010,60,A,4,200"), "f1 is the same as"),
                arguments(
                        List.of(SPLIT + "m,2010,60,All risks,1,20\nm,2010,60,Term,4,200"),
                        "marked as a total has less"),
                arguments(List.of(SPLIT + "m,2010,60,Lives,4,200\nm,2010,60,Amounts,4000,210000"), "by amounts"),
                arguments(
                        List.of("sex,year,age,Cause,deaths,population\nm,2010,60,C,4,200\nm,2010,60,I,3,200"),
                        "exposure of all"));
    }

    @ParameterizedTest
    @MethodSource("wrongSums")
    void whatWouldBeCountedTwiceIsRefused(List<String> files, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(SUM, files.toArray(String[]::new)))
                .withMessageContaining(message);
    }

    @Test
    void lexisTrianglesAreAddedUnasked() {
        String exposure = "year,age,cohort,exposure\n2010,60,1950,900\n2010,61+,.,800";
        String byCohort = LEXIS + "2010 60 1950 7\n2010 60 1949 7\n2010 61+ . 30";
        String byName = "Year,Age,Triangle,Deaths\n2010,60,lower,6\n2010,60,upper,8\n2010,61+,,30";
        for (String deaths : List.of(byCohort, byName)) {
            for (ReadOptions options : List.of(DEFAULTS, SUM)) {
                assertThat(lines(read(options, deaths, exposure)))
                        .containsExactly("total 2010 60 14/900", "total 2010 61+ 30/800");
            }
        }
    }

    @Test
    void oneTriangleIsNotItsCell() {
        Reading reading = read(DEFAULTS, LEXIS + "2010 60 1950 7\n2010 60 1949 6\n2010 61 1949 8");
        assertThat(lines(reading)).containsExactly("total 2010 60 13/", "total 2010 61 /");
        assertThat(reading.warnings()).anyMatch(warning -> warning.contains("one of their two Lexis triangles"));
    }

    @Test
    void trianglesMustAgreeWithTheirSquare() {
        String triangles = LEXIS + "2010 60 1950 7\n2010 60 1949 6";
        assertThat(lines(read(DEFAULTS, triangles, "year,age,deaths\n2010,60,13")))
                .containsExactly("total 2010 60 13/");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(DEFAULTS, triangles, "year,age,deaths\n2010,60,14"))
                .withMessageContaining("disagree");
    }

    @Test
    void singleAgesFillAnOpenGroupOnlyIfTheyRunOut() {
        String deaths = "year,age,deaths\n2010,98,9\n2010,99+,12";
        String exposure = "year,age,exposure\n2010,98,30\n2010,99,20\n2010,100,5\n";
        assertThat(lines(read(DEFAULTS, deaths, exposure + "2010,101,0"))).contains("total 2010 99+ 12/25");

        Reading cut = read(DEFAULTS, deaths, exposure);
        assertThat(lines(cut)).contains("total 2010 99+ 12/");
        assertThat(cut.warnings())
                .anyMatch(warning -> warning.contains("has no exposure"))
                .noneMatch(warning -> warning.contains("summed"));
    }
}
