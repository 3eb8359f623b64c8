package dev.graunt.formats.counts;

import static dev.graunt.formats.counts.ReadOptions.DEFAULTS;
import static dev.graunt.formats.counts.Readings.lines;
import static dev.graunt.formats.counts.Readings.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.engine.data.Cell;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Groups given by their first ages. The same number at every age is what a level total must give back. */
class FirstAgesTest {
    private static final ReadOptions UNGROUP = DEFAULTS.withUngroup(true);
    private static final String DEATHS = "Year,Age,Deaths\n";
    private static final String EXPOSURE = "Year,Age,Exposure\n";

    /** Rows with so much for each year of age, from each age to the next. The last is open. */
    private static String level(int year, int each, int... ages) {
        return IntStream.range(1, ages.length)
                        .mapToObj(i -> year + "," + ages[i - 1] + "," + each * (ages[i] - ages[i - 1]) + "\n")
                        .collect(Collectors.joining())
                + year + "," + ages[ages.length - 1] + "," + each + "\n";
    }

    private static void assertLevel(Reading reading, int size) {
        List<Cell> cells = reading.series().get(0).cells().stream()
                .filter(cell -> cell.age() < 80)
                .toList();
        assertThat(cells).hasSize(size).allSatisfy(cell -> {
            assertThat(cell.deaths()).isCloseTo(20, within(1e-6));
            assertThat(cell.exposure()).isCloseTo(1000, within(1e-6));
        });
    }

    @Test
    void groupedDeathsAreNotPutOnTheExposureOfOneAge() {
        String deaths = DEATHS + level(2012, 20, 60, 65, 70, 75, 80);
        String exposure =
                EXPOSURE + level(2012, 1000, IntStream.rangeClosed(60, 80).toArray());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(DEFAULTS, deaths, exposure))
                .withMessageContaining("the ages of the deaths in 2012")
                .withMessageContaining("--ungroup");
        assertLevel(read(UNGROUP, deaths, exposure), 20);
    }

    @Test
    void groupsOfUnevenWidthsAreFound() {
        int[] ages = {0, 1, 2, 3, 4, 5, 15, 45, 65, 80};
        String[] files = {DEATHS + level(2012, 20, ages), EXPOSURE + level(2012, 1000, ages)};
        assertThat(read(DEFAULTS, files).warnings()).anyMatch(warning -> warning.contains("say --ungroup"));
        assertLevel(read(UNGROUP, files), 80);
    }

    @Test
    void onlyTheEarlyYearsMayBeGrouped() {
        int[] groups = {60, 65, 70, 75, 80};
        int[] singles = IntStream.rangeClosed(60, 80).toArray();
        assertLevel(
                read(
                        UNGROUP,
                        DEATHS + level(2012, 20, groups) + level(2013, 20, singles),
                        EXPOSURE + level(2012, 1000, groups) + level(2013, 1000, singles)),
                40);
    }

    @Test
    void aFewDeathsAtRoundAgesAreNoGroups() {
        String deaths = DEATHS + "2012,60,1\n2012,65,1\n2012,75,1\n2012,80,1\n2013,62,1\n";
        String exposure =
                EXPOSURE + level(2012, 50, IntStream.rangeClosed(60, 80).toArray());
        assertThat(lines(read(UNGROUP, deaths, exposure))).contains("total 2012 65 1/50", "total 2012 66 /50");
    }

    @Test
    void theCurvesOfUngroupingAreNoSignOfRates() {
        StringBuilder text = new StringBuilder("Year,Age,Deaths,Exposure\n");
        for (int year = 2012; year <= 2013; year++) {
            for (int age = 50; age < 90; age += 5) {
                text.append(
                        year + "," + age + "-" + (age + 4) + "," + (3 * age - 100) + "," + (9000 - 50 * age) + "\n");
            }
            text.append(year + ",90+,300,1400\n");
        }
        assertThat(read(UNGROUP, text.toString()).warnings()).noneMatch(warning -> warning.contains("ups and downs"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"[70,72)", "70 to under 72", "70 - <72", "70 - unter 72 Jahre", "70_71"})
    void groupsThatNameTheirEndAreRead(String label) {
        assertThat(lines(read(UNGROUP, "Year;Age;Deaths\n2012;" + label + ";6")))
                .containsExactly("total 2012 70 3/", "total 2012 71 3/");
    }
}
