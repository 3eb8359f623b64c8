package dev.graunt.formats.counts;

import static dev.graunt.formats.counts.ReadOptions.DEFAULTS;
import static dev.graunt.formats.counts.Readings.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.graunt.engine.data.Cell;
import dev.graunt.formats.Scratch;
import dev.graunt.formats.result.Decimals;
import dev.graunt.testkit.Prerequisites;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rates per 1,000 and the like are read as rates where a caption says so, and are noticed where none does. */
class RatesAsCountsTest {
    private static final List<Cell> DANISH_MALES = CountsReader.read(
                    List.of(Prerequisites.projectFile("data/denmark.csv")), DEFAULTS)
            .series()
            .get(1)
            .cells();

    @AutoClose
    private final Scratch scratch = new Scratch();

    private Reading read(ReadOptions options, String content) {
        return CountsReader.read(List.of(scratch.file("a", content)), options);
    }

    /** 125 in 1,000 of 80 person-years are 10 deaths. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Deaths per 1000,exposure~125,80",
                "Deaths (per 1000 inhabitants),exposure~125,80",
                "Deaths per 100k,exposure~12500,80",
                "Deaths per 100,exposure~12.5,80",
                "Deaths/1000,exposure~125,80",
                "Deaths (\u2030),exposure~125,80",
                "Gestorbene (je 1000 Einwohner),exposure~125,80",
                "Deaths,unit,exposure~125,per 1000,80"
            })
    void aStatedUnitMakesDeathsARate(String columns) {
        assertThat(lines(read(DEFAULTS, "sex,year,age," + columns.replace("~", "\nm,2010,60,"))))
                .containsExactly("male 2010 60 10/80");
    }

    @Test
    void aTitleAndAHeadingThatDisagreeNeedTheUsersWord() {
        String content = "Deaths per 1000 by age\nsex,year,age,Deaths,exposure\nm,2010,60,25,80";

        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(DEFAULTS, content))
                .withMessageContaining("--columns rate=HEADING");
        assertThat(lines(read(DEFAULTS.withColumns(Map.of("rate", "Deaths")), content)))
                .containsExactly("male 2010 60 2/80");
        Reading counts = read(DEFAULTS.withColumns(Map.of("deaths", "Deaths")), content);
        assertThat(lines(counts)).containsExactly("male 2010 60 25/80");
        assertThat(counts.warnings()).isEmpty();
    }

    @Test
    void aNoteWithAUnitWarnsUnlessAColumnOfRatesExplainsIt() {
        String note = "\nFigures are per 1000 residents";

        assertThat(read(DEFAULTS, "sex,year,age,deaths,exposure\nm,2010,60,25,80" + note)
                        .warnings())
                .singleElement()
                .asString()
                .contains("line 3", "read as counts");
        assertThat(read(DEFAULTS, "sex,year,age,deaths,exposure,rate\nm,2010,60,10,80,125" + note)
                        .warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "1000, 1, 0, 98, 1974", "1000, 1, 55, 89, 2012", "1000, 1, 55, 70, 1974", "1000, 0.1, 55, 89, 1974",
        "1000, 0.05, 50, 75, 1974", "1000, 100, 20, 95, 1974", "10000, 1, 55, 89, 1974", "100000, 10, 55, 89, 1974",
        "100, 1, 20, 95, 1974"
    })
    void ratesWithoutACaptionAreNoticed(int per, double size, int firstAge, int lastAge, int firstYear) {
        List<Cell> cells = DANISH_MALES.stream()
                .filter(cell -> cell.age() >= firstAge && cell.age() <= lastAge && cell.year() >= firstYear)
                .toList();
        String content = table(
                cells,
                cell -> Decimals.shortest(Math.rint(10.0 * per * cell.deaths() / cell.exposure()) / 10) + ","
                        + size * cell.exposure());

        String said;
        try {
            said = String.join(" ", read(DEFAULTS, content).warnings());
        } catch (IllegalArgumentException e) {
            said = e.getMessage();
        }

        assertThat(said).contains("'Deaths per 1,000'");
    }

    @Test
    void ratesWithoutExposureAreNoticedToo() {
        String content = table(DANISH_MALES, cell -> Math.round(1000 * cell.deaths() / cell.exposure()) + ",");

        assertThat(read(DEFAULTS, content).warnings()).anyMatch(warning -> warning.contains("rising beyond age 90"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"canada", "estonia", "ew-male", "iceland", "japan", "spain", "sweden", "uk", "usa", "usa-ssa"})
    void noYearOfANationalSeriesShowsASign(String country) {
        Path file = Prerequisites.sharedFile("data/tidy/" + country + ".csv");
        for (Series series : CountsReader.read(List.of(file), DEFAULTS).series()) {
            assertNoSign(series.cells());
            series.cells().stream()
                    .collect(Collectors.groupingBy(Cell::year))
                    .values()
                    .forEach(RatesAsCountsTest::assertNoSign);
        }
    }

    /** Each Danish death belongs to the scheme by chance, and its members have 70% of the nation's mortality. */
    @ParameterizedTest
    @ValueSource(doubles = {0.0005, 0.002, 0.01, 0.03, 0.1})
    void norDoesASmallScheme(double share) {
        Random random = new Random(1);
        for (int run = 0; run < 5; run++) {
            assertNoSign(DANISH_MALES.stream()
                    .map(cell -> new Cell(
                            cell.year(),
                            cell.age(),
                            (double) IntStream.range(0, (int) cell.deaths())
                                    .filter(death -> random.nextDouble() < 0.7 * share)
                                    .count(),
                            share * cell.exposure(),
                            cell.openAge()))
                    .toList());
        }
    }

    private static void assertNoSign(List<Cell> cells) {
        String from = "from " + cells.get(0);
        assertThat(RateSigns.inRates(cells)).as(from).isEmpty();
        assertThat(RateSigns.ignoreExposure(cells)).as(from).isFalse();
        assertThat(RateSigns.riseToTheOldestAges(cells)).as(from).isFalse();
    }

    private static String table(List<Cell> cells, Function<Cell, String> values) {
        return cells.stream()
                .map(cell -> "m," + cell.year() + "," + cell.age() + "," + values.apply(cell))
                .collect(Collectors.joining("\n", "sex,year,age,Deaths,exposure\n", ""));
    }
}
