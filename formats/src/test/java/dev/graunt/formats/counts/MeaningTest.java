package dev.graunt.formats.counts;

import static dev.graunt.formats.counts.ReadOptions.DEFAULTS;
import static dev.graunt.formats.counts.Readings.lines;
import static dev.graunt.formats.counts.Readings.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.graunt.engine.data.Sex;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected values follow by hand from the rules of conversion. */
class MeaningTest {
    private static final String TIDY = "sex,year,age,deaths,exposure\n";
    private static final String GOOD = TIDY + "m,2010,60,10,1000.5\n";

    static Stream<Arguments> refusals() {
        return Stream.of(
                arguments("", "is empty"),
                arguments(TIDY, "no rows under this header"),
                arguments("%PDF-1.7", "is a PDF"),
                arguments("a,b\n1,2", "--columns age="),
                arguments("year,age,claims,lives\n2010,60,1,2", "--columns deaths="),
                arguments("age,deaths,exposure\n60,1,2", "--year 2020"),
                arguments("year,age,Deaths,Dx,Ex\n2010,60,1,2,30", "both look like deaths"),
                arguments("Year,Age,mx,qx,lx,dx,ex\n2010,60,0.1,0.1,900,90,20", "life table"),
                arguments("year,age,mx\n2010,60,0.1", "death rates, not counts"),
                arguments("year,age,qx\n2010,60,0.1", "probabilities of death, not counts"),
                arguments("year,age,initial exposure\n2010,60,100", "needs the deaths"),
                arguments("X, Deaths (cohort 1x1)\n\nYear Age Male\n1900 60 5", "years of birth"),
                arguments("age,deaths,population\n60,1,20\n\"Year/Month: 2014; 2015\"", "grouped years"),
                arguments(GOOD + "m,2010,60,11,1000.5", "10 (*f0, line 2) and 11 (*f0, line 3)"),
                arguments(GOOD + "m,2010,6I,10,1000", "line 3: expected a whole age"),
                arguments(GOOD + "m,2010,60.5,10,1000", "line 3: expected a whole age"),
                arguments(GOOD + "m,2010,-1,10,1000", "line 3: expected a whole age"),
                arguments(GOOD + "m,2010,,10,1000", "line 3: expected a whole age"),
                arguments(GOOD + "m,2010,131,10,1000", "line 3: an age must be within 0-130"),
                arguments(GOOD + "m,10,61,10,1000", "line 3: expected a year"),
                arguments(GOOD + "1,2010,61,10,1000", "--labels"),
                arguments(GOOD + ",2010,61,10,1000", "line 3: the row has no sex"),
                arguments(GOOD + "m,2010,61,-1,1000", "line 3, column 'deaths'*not negative"),
                arguments(GOOD + "m,2010,61,5%,1000", "no percentage"),
                arguments(GOOD + "m,2010,61,<5,1000", "expected a number, got '<5'"),
                arguments(GOOD + "m,2010,61,1,Infinity", "expected a number"),
                arguments(GOOD + "m,2010,61,1,12 k", "expected a number"),
                arguments(GOOD + "m,2010,61,-,1000", "--dash zero"),
                arguments(GOOD + "m,2010,61,10,1,000.5", "line 3*needs quotes"),
                arguments(GOOD + "m,2010,61,10", "line 3: the row has 4 fields"),
                arguments(GOOD + "m,20", "line 3"),
                arguments(GOOD + "m,2010,61,10,\"1,00\"", "decimal point of '1000.5' on line 2"),
                arguments(GOOD + "m,2010,61,9,900\nm;2010;62;10;1000", "line 4: expected fields separated by commas"),
                arguments(GOOD + "m,2010,61,9,\"900\nm,2010,62,10,1000", "line 3: a quotation mark"),
                arguments(
                        TIDY.strip() + ",note\nm,2010,60,9,900,\"a\nm,2010,61,9,900,b\nm,2010,62,9,900,\"c",
                        "line 2: a quotation mark"),
                arguments("year;age;deaths;exposure\n2010;60;12;1.234", "--decimal"),
                arguments("Deaths\nage,2010,2011\n60,1,2\nsixty-one,3,4\n62,5,6", "line 4: expected a whole age"),
                arguments("Deaths\nage,2010,2011\n#DIV/0!,1,2\n61,3,4\n62,5,6", "line 3: expected a whole age"),
                arguments("year,age,deaths,exposure\n2010,60,1,20\n#N/A,61,1,20", "line 3: expected a year"),
                arguments("Male deaths\nage,2010,2011\n60,1,2\nolder,3,4", "line 4*--labels 'older=AGE'"),
                arguments(GOOD + "#REF!,2010,61,10,1000", "line 3: expected a sex"),
                arguments(GOOD + "m,2010,61-64,10,1000", "ages are grouped, as in 61-64"),
                arguments(GOOD + "m,2011-2015,60,10,1000", "years are grouped"),
                arguments(TIDY + "m,2010,60,1,90\nm,2010,65,1,90\nm,2010,70,1,90", "ages are 5 years apart"),
                arguments(TIDY + "m,2000,60,1,90\nm,2005,60,1,90\nm,2010,60,1,90", "years are 5 apart"),
                arguments(TIDY + "m,1914-,60,1,90\nm,1914+,60,2,95", "change of territory"),
                arguments(TIDY + "m,2010,60,900,1\nm,2010,61,900,2\nm,2010,62,900,3", "look swapped"),
                arguments(TIDY + "m,2010,60,9,9\nm,2010,61,8,8\nm,2010,62,7,7", "deaths equal exposure"),
                arguments(TIDY + "m,2010,60,0.01,900\nm,2010,61,0.011,900\nm,2010,62,0.012,900", "look like rates"));
    }

    @ParameterizedTest
    @MethodSource("refusals")
    void whatCannotBeTrustedIsRefusedWithItsCause(String content, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(DEFAULTS, content))
                .withMessageContaining("f0")
                .withMessageContainingAll(message.split("\\*"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ".", "NA", ":", "Suppressed", "..", "n/a"})
    void aMissingValueIsNeverZero(String mark) {
        Reading reading = read(DEFAULTS, TIDY + "m,2010,60," + mark + ",1000\nm,2010,61,0,900");

        assertThat(lines(reading)).containsExactly("male 2010 60 /1000", "male 2010 61 0/900");
        assertThat(reading.warnings()).anyMatch(warning -> warning.contains("no weight") && warning.contains("age 60"));
    }

    @Test
    void theDecimalMarkComesFromOtherNumbersOrFromTheUser() {
        String ambiguous = "sex;year;age;deaths;exposure\nm;2010;60;1;1.234\n";

        assertThat(lines(read(DEFAULTS, ambiguous + "m;2010;61;1;99,5"))).contains("male 2010 60 1/1234");
        assertThat(lines(read(DEFAULTS, ambiguous + "m;2010;61;1;99.5"))).contains("male 2010 60 1/1.234");
        assertThat(lines(read(DEFAULTS.withDecimalMark(','), ambiguous))).contains("male 2010 60 1/1234");
    }

    @Test
    void initialExposureLosesHalfTheDeaths() {
        Reading reading = read(DEFAULTS, "sex,year,age,deaths,initial exposure\nm,2010,60,10,1000");

        assertThat(lines(reading)).containsExactly("male 2010 60 10/995");
        assertThat(reading.warnings()).anyMatch(warning -> warning.contains("half the deaths"));
        assertThat(lines(read(DEFAULTS.withExposure(ExposureKind.INITIAL), GOOD)))
                .containsExactly("male 2010 60 10/995.5");
    }

    @Test
    void populationsAreConvertedByTheirDayAndNeverUnannounced() {
        String counts = "sex,year,age,deaths,population\nm,2010,60,1,100\nm,2011,60,2,120\n";

        assertThat(lines(read(DEFAULTS, counts))).containsExactly("male 2010 60 1/100", "male 2011 60 2/120");
        assertThat(read(DEFAULTS, counts).warnings()).anyMatch(warning -> warning.contains("mid-year"));
        assertThat(lines(read(DEFAULTS, "Population on 1 January\n" + counts)))
                .containsExactly("male 2010 60 1/110", "male 2011 60 2/");
        assertThat(lines(read(DEFAULTS.withExposure(ExposureKind.END_OF_YEAR), counts)))
                .containsExactly("male 2010 60 1/", "male 2011 60 2/110");
    }

    @Test
    void eachSideOfAChangeOfTerritoryServesItsOwnYear() {
        assertThat(lines(read(
                        DEFAULTS,
                        "Population, 1 January\nYear Age Male\n1958 60 100\n1959- 60 110\n1959+ 60 200\n1960 60 220")))
                .containsExactly("male 1958 60 /105", "male 1959 60 /210");
    }

    @Test
    void ratesGiveTheCountThatIsLacking() {
        assertThat(lines(read(DEFAULTS, "sex,year,age,mx,exposure\nm,2010,60,0.125,80")))
                .containsExactly("male 2010 60 10/80");
        assertThat(lines(read(DEFAULTS, "sex,year,age,deaths,\"Rate per 100,000\"\nm,2010,60,10,12500\nm,2010,61,0,0")))
                .containsExactly("male 2010 60 10/80", "male 2010 61 0/");
    }

    @Test
    void numbersUnderATableAreNotSkippedQuietly() {
        assertThat(read(DEFAULTS, "Male deaths\nage,2010,2011\n60,1,2\n\nolder,3,4")
                        .warnings())
                .anyMatch(warning -> warning.contains("line 5"));
    }

    @Test
    void norAreNumbersBesideAMatrix() {
        assertThat(read(DEFAULTS, "Male deaths\nage,2010,2011,latest,Total\n60,1,2,3,6\n61,3,4,5,12")
                        .warnings())
                .filteredOn(warning -> warning.contains("skipped"))
                .singleElement()
                .asString()
                .contains("'latest'");
    }

    @Test
    void aYearForTablesThatHaveTheirOwnIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(DEFAULTS.withYear(2010), GOOD))
                .withMessageContaining("--years 2010");
    }

    @Test
    void aStatedUnitIsApplied() {
        assertThat(lines(read(DEFAULTS, "sex,year,age,deaths,Population ('000)\nm,2010,60,10,1.1")))
                .containsExactly("male 2010 60 10/1100");
    }

    @Test
    void differentOpenGroupsAreSummedIntoTheWider() {
        assertThat(lines(read(
                        DEFAULTS,
                        "sex,year,age,deaths\nm,2010,84,1\nm,2010,85,2\nm,2010,86,3\nm,2010,87+,4",
                        "sex,year,age,exposure\nm,2010,84,10\nm,2010,85+,50")))
                .containsExactly("male 2010 84 1/10", "male 2010 85+ 9/50");
    }

    @Test
    void groupsBesideTheirSingleAgesAreSubtotals() {
        assertThat(lines(read(
                        DEFAULTS,
                        TIDY + "m,2010,60-61,3,30\nm,2010,60,1,10\nm,2010,61,2,20\nm,2010,61+,6,60\nm,2010,62+,4,40")))
                .containsExactly("male 2010 60 1/10", "male 2010 61 2/20", "male 2010 62+ 4/40");
    }

    @Test
    void thePopulationOfBothSexesIsNotTakenForOne() {
        Reading reading = read(
                DEFAULTS.withSexes(List.of(Sex.MALE)),
                "year,age,male deaths,female deaths\n2010,60,1,2",
                "year,age,exposure\n2010,60,100");

        assertThat(lines(reading)).containsExactly("male 2010 60 1/");
    }

    @Test
    void moreDeathsThanExposureIsLegalAtTheOldestAges() {
        assertThat(read(DEFAULTS, TIDY + "m,2010,105,5,2\nm,2010,106,2,1\nm,2010,107,1,0.5")
                        .warnings())
                .isEmpty();
    }
}
