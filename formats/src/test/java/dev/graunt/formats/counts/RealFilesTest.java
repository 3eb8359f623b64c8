package dev.graunt.formats.counts;

import static dev.graunt.formats.counts.ReadOptions.DEFAULTS;
import static dev.graunt.formats.counts.Readings.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Sex;
import dev.graunt.formats.result.Decimals;
import dev.graunt.testkit.Prerequisites;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Publishers' own files, against the values that the reference data list for them. */
class RealFilesTest {
    private static final ReadOptions MALES = DEFAULTS.withSexes(List.of(Sex.MALE));

    private static List<Path> files(String names) {
        return Stream.of(names.split(" "))
                .map(name -> Prerequisites.sharedFile("data/" + (name.contains("/") ? name : "layouts/" + name)))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "CAN_2023, 2023-12-19, 1921-2021, 1926, 158577.39",
        "ESP_2018, 2018-10-05, 1908-2016, 2923, 221941.55",
        "ESP_2023, 2023-09-18, 1908-2021, 2923, 221941.55",
        "EST_2021, 2021-01-21, 1959-2019, 136.2, 4672.34",
        "USA_2019, 2019-10-02, 1933-2017, 20156.41, 1275142.12",
        "USA_2023, 2023-03-15, 1933-2021, 20156.41, 1275114.98"
    })
    void theDatabasesPairs(String folder, LocalDate released, String years, double deaths, double exposure) {
        Series series = CountsReader.read(
                        files("hmd/" + folder + "/Exposures_1x1.txt hmd/" + folder + "/Deaths_1x1.txt"), MALES)
                .series()
                .get(0);
        MortalityData data = series.data();

        assertThat(series.releaseDate()).isEqualTo(released);
        assertThat(data.years()).hasToString(years);
        assertThat(series.cells()).hasSize(111 * data.years().size());
        assertThat(data.deaths().at(65, 2010)).isEqualTo(deaths);
        assertThat(data.exposure().at(65, 2010)).isEqualTo(exposure);
    }

    @ParameterizedTest
    @CsvSource({
        "hmd-hungary-untitled-Deaths_1x1.txt hmd-hungary-untitled-Exposures_1x1.txt, male 2010 65 1437.31/46119.17",
        "hmd-belgium-Deaths_1x1.txt, male 2010 65 795/; female 2010 65 474/; male 1916 65 /",
        "ons-deaths-population-single-year.xlsx, uk.male 2010 65 4201/315708; ew.male 2010 65 3674/281409",
        "cdc-wonder-2016-by-sex.txt, male 2016 65 26756/1651159; female 2016 65 17934/1839731; male 2016 100+ 5046/",
        "destatis-12613-0003-deaths.csv, male 2010 65 5883/; female 2010 65 3254/; male 1956 0 26423/",
        "eurostat-demo_pjan-2016.csv, european-union-27-countries-from-2020.male 2016 65 /2526138",
        "statcan-17100005-population.csv, canada.total 2020 65 /475441; canada.total 2021 65 /480947",
        "wide-australia-male-exposures.csv, male 1921 0 /66958.13; male 2000 65 /69215.34"
    })
    void theListedCells(String names, String cells) {
        assertThat(lines(CountsReader.read(files(names), DEFAULTS))).contains(cells.split("; "));
    }

    @ParameterizedTest
    @CsvSource({
        "hmd-usa-Population.txt, MALE 2010 65 1264992.41; MALE 1959- 65 624617.51; MALE 1959+ 65 626112.96",
        "destatis-12411-0005-population.csv, null 2010 65 671734; null 1970 0 784613",
        "hmd-estonia-Mx_1x1.txt, MALE 2010 65 0.02915; FEMALE 2010 65 0.012765; MALE 1959 101",
        "ine-spain-life-table-functions.csv, MALE 2010 65 13.114165"
    })
    void theListedValuesBeforeConversion(String name, String values) {
        List<String> given = new ArrayList<>();
        CountsReader.readAsGiven(
                files(name),
                DEFAULTS,
                one -> given.add((one.sex() + " " + one.year() + " " + one.age() + " " + Decimals.shortest(one.value()))
                        .strip()));

        assertThat(given).contains(values.split("; "));
    }

    @ParameterizedTest
    @CsvSource({
        "hmd-estonia-Mx_1x1.txt, death rates",
        "ine-spain-life-table-functions.csv, death rates",
        "hmd-usa-Deaths_5x1.txt hmd-usa-Exposures_5x1.txt, ages are grouped",
        "hmd-usa-Exposures_5x1.txt, --ungroup",
        "cdc-wonder-2014-2018-by-race.txt, add them with --sum",
        "eurostat-demo_pjan-totals.tsv, no deaths or exposures by age",
        "hmd/USA_2019/Deaths_1x1.txt hmd/USA_2023/Deaths_1x1.txt, two values disagree"
    })
    void theRefusals(String names, String cause) {
        List<Path> files = files(names);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> CountsReader.read(files, DEFAULTS))
                .withMessageContaining(cause);
    }

    @Test
    void aFurtherColumnIsChosenFromOrSplitBy() {
        List<Path> file = files("cdc-wonder-2014-2018-by-race.txt");

        assertThat(lines(CountsReader.read(file, DEFAULTS.withWhere(Map.of("race", "white")))))
                .contains("male 2015 65 19336/1238821");
        assertThat(lines(CountsReader.read(file, DEFAULTS.withColumns(Map.of("population", "Race")))))
                .contains("white.male 2015 65 19336/1238821", "black-or-african-american.male 2015 65 3936/162724");
    }

    @Test
    void populationsAndRatesGiveNearlyTheDatabasesOwnCounts() {
        MortalityData usa = CountsReader.read(files("hmd/USA_2023/Deaths_1x1.txt hmd-usa-Population.txt"), MALES)
                .series()
                .get(0)
                .data();
        MortalityData estonia = CountsReader.read(files("hmd/EST_2021/Exposures_1x1.txt hmd-estonia-Mx_1x1.txt"), MALES)
                .series()
                .get(0)
                .data();

        // The database also allows for the months of birth, which moves this cohort's exposure by half a percent.
        assertThat(usa.exposure().at(65, 2010)).isCloseTo(1275114.98, within(0.006 * 1275114.98));
        assertThat(usa.years()).hasToString("1933-2021");
        assertThat(estonia.deaths().at(65, 2010)).isCloseTo(136.2, within(0.5e-6 * 4672.34));
    }

    @Test
    void germanDeathsJoinGermanPopulationsForBothSexesTogether() {
        Reading reading =
                CountsReader.read(files("destatis-12613-0003-deaths.csv destatis-12411-0005-population.csv"), DEFAULTS);

        assertThat(lines(reading))
                .contains("male 2010 65 5883/")
                .anyMatch(line -> line.matches("total 2010 65 9137/\\d+.*"))
                .anyMatch(line -> line.matches("total 2010 85\\+ \\d+/\\d+.*"));
    }

    @ParameterizedTest
    @CsvSource({"iceland, 0-109", "usa-ssa, 15-97", "ew-male, 0-100", "estonia, 0-110"})
    void theTidyFiles(String name, String ages) {
        assertThat(CountsReader.read(files("tidy/" + name + ".csv"), MALES)
                        .series()
                        .get(0)
                        .data()
                        .ages())
                .hasToString(ages);
    }
}
