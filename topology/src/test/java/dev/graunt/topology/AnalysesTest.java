package dev.graunt.topology;

import static dev.graunt.topology.Driver.START;
import static dev.graunt.topology.Driver.TOPICS;
import static dev.graunt.topology.Driver.last;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.Alert;
import dev.graunt.AlertState;
import dev.graunt.CheckResult;
import dev.graunt.CheckVerdict;
import dev.graunt.ExperienceBand;
import dev.graunt.ModelForecast;
import dev.graunt.ModelParameters;
import dev.graunt.ModelTerm;
import dev.graunt.Observation;
import dev.graunt.RobustnessResult;
import dev.graunt.SeriesSettings;
import dev.graunt.Sex;
import dev.graunt.Stability;
import dev.graunt.engine.bootstrap.Bootstrap;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.numeric.Workers;
import dev.graunt.engine.refresh.AllSettings;
import dev.graunt.engine.refresh.ModelRun;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.records.Grids;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnalysesTest {
    private static final List<Observation> BASE = Cells.years(1980, 2002);

    private Driver driver;

    @BeforeEach
    void start(@TempDir Path folder) {
        driver = new Driver(folder);
    }

    @AfterEach
    void stop() {
        driver.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"fitted", "crude"})
    void theRecordAloneRebuildsEveryModelsRates(String approach) {
        driver.configure(
                "models",
                approach.equals("fitted") ? "all" : "imp-lc-ci,imp-apc-ci",
                "approach",
                approach,
                "paths",
                "2",
                "check-rolling-stability",
                "off",
                "check-sample-robustness",
                "off",
                "check-fan-plausibility",
                "off");
        driver.release("first", 9, BASE);
        List<ModelParameters> records = driver.values(TOPICS.parameters());
        assertThat(records).hasSize(approach.equals("fitted") ? 21 : 2);
        for (ModelParameters record : records) {
            double deviance = 0;
            for (Observation cell : BASE) {
                if (!Double.isNaN(Grids.toSurface(record.getResiduals()).at(cell.getAge(), cell.getYear()))) {
                    double fitted = cell.getExposure() * rate(record, cell.getAge(), cell.getYear());
                    deviance +=
                            2 * (cell.getDeaths() * Math.log(cell.getDeaths() / fitted) - cell.getDeaths() + fitted);
                }
            }
            assertThat(deviance).as(record.getModel()).isCloseTo(record.getDeviance(), within(1e-6));
        }
    }

    @Test
    void aNewYearIsHeldAgainstTheForecastMadeBeforeIt() {
        driver.configure("models", "m5");
        driver.release("first", 9, BASE);
        driver.release("2003", 8, Cells.scaled(2003, 1.3));
        List<ModelForecast> forecasts = driver.values(TOPICS.forecasts());
        assertThat(forecasts.get(0).getExperience()).isEmpty();
        Surface earlier = Grids.toSurface(forecasts.get(0).getCentral());
        ExperienceBand allAges = last(forecasts.get(1).getExperience());
        assertThat(allAges.getExpected())
                .isCloseTo(
                        Cells.years(2003, 2003).stream()
                                .mapToDouble(cell -> cell.getExposure() * earlier.at(cell.getAge(), 2003))
                                .sum(),
                        within(1e-6));
        assertThat(allAges.getActual())
                .isCloseTo(
                        Cells.scaled(2003, 1.3).stream()
                                .mapToDouble(Observation::getDeaths)
                                .sum(),
                        within(1e-6));
        assertThat(allAges.getPercentile()).isGreaterThan(0.99);
    }

    @Test
    void replicatesInChunksEqualThoseRunWhole() {
        driver.configure("models", "m1", "bootstrap", "120", "paths", "240");
        driver.release("first", 9, BASE);
        assertThat(last(driver.refreshes()).getTaskTimes())
                .filteredOn(task -> task.getKind().equals("replicates"))
                .hasSize(3);

        Calibration window = Calibration.of(
                Cells.males(),
                new YearRange(1980, 2002),
                AllSettings.parse(last(driver.refreshes()).getSettings()));
        Fit fit = ModelRun.fit("m1", window);
        Bootstrap whole = Bootstrap.run(fit, window.settings(), Workers.ONE);
        assertThat(last(driver.values(TOPICS.parameters()))
                        .getIntervals()
                        .get(2)
                        .getLow())
                .isEqualTo(whole.intervals(0.95).get(2).low());
        assertThat(last(driver.values(TOPICS.forecasts())).getQuantiles().stream()
                        .map(Grids::toSurface))
                .isEqualTo(whole.forecast(window.settings()).rates().quantiles());
    }

    @Test
    void eachRefreshPublishesItsDecompositionAndChecks() {
        driver.configure("route", "a", "robustness-models", "m3,m6,plat-simple", "models", "m1,m5");
        driver.release("first", 9, BASE);
        Stability stability = last(driver.values(TOPICS.stability()));
        assertThat(stability.getRobustness())
                .hasSize(15)
                .extracting(RobustnessResult::getModel)
                .containsOnly("m3", "m6", "plat-simple");
        assertThat(stability.getDecomposition().getCohort().getRows()).hasSize(35);
        assertThat(stability.getChecks())
                .isEqualTo(last(driver.refreshes()).getChecks())
                .extracting(CheckResult::getCheck)
                .contains("shock", "crossover", "model-risk", "five-tests", "outlier-cell");
    }

    @Test
    void aWrongExposureIsNamedOnceAndClearedWhenMended() {
        driver.configure();
        driver.release(
                "first",
                9,
                Cells.changed(
                        BASE,
                        cell -> cell.setExposure(
                                cell.getExposure() * (cell.getAge() == 70 && cell.getYear() == 1990 ? 10 : 1))));
        driver.release("2003", 8, Cells.years(2003, 2003));
        driver.release("mended", 7, Cells.years(1990, 1990));
        assertThat(driver.alerts("outlier-cell"))
                .extracting(alert -> alert.getState() + " " + alert.getSubject())
                .containsExactly("RAISED age 70 in 1990", "CLEARED age 70 in 1990");
    }

    @Test
    void settingsCanMakeAWarningHoldOrSilenceIt() {
        driver.configure("models", "m1,m5", "limit-model-risk", "0");
        driver.release("first", 9, BASE);
        driver.configure("models", "m1,m5", "limit-model-risk", "0", "check-model-risk", "hold");
        driver.configure("models", "m1,m5", "limit-model-risk", "0", "check-model-risk", "off");
        assertThat(driver.history()).containsExactly("1 PUBLISHED", "2 HELD", "2 SUPERSEDED", "3 PUBLISHED");
        assertThat(driver.alerts("model-risk"))
                .extracting(alert -> alert.getState() + " " + alert.getSeverity())
                .containsExactly("RAISED WARNING", "RAISED CRITICAL", "CLEARED INFO");
    }

    @Test
    void aThinSeriesGetsOneAlertAndNotOneForEachModel() {
        driver.configure("models", "m5", "limit-crossover", "0", "limit-thin-data", "0");
        driver.release("first", 9, BASE);
        assertThat(last(driver.refreshes()).getChecks())
                .anyMatch(check -> check.getCheck().equals("crossover") && check.getVerdict() == CheckVerdict.WARN);
        assertThat(driver.values(TOPICS.alerts())).extracting(Alert::getKind).containsExactly("thin-data");
        driver.configure("models", "m5", "limit-crossover", "0");
        assertThat(driver.alerts("crossover")).hasSize(1);
    }

    @Test
    void aHoldingCheckThatCannotBeMadeHolds() {
        driver.configure("models", "m7", "model-ages", "70-71", "check-crossover", "hold");
        driver.release("first", 9, BASE);
        assertThat(driver.history()).containsExactly("1 HELD");
        assertThat(last(driver.refreshes()).getReasons())
                .singleElement()
                .asString()
                .contains("crossover check could not be made");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void catchUpJoinsTheSexesWhicheverComesFirst(boolean malesFirst) {
        Map<String, String> settings = new HashMap<>(Driver.LIGHT);
        settings.put("models", "m5");
        // Females start with a tenth fewer deaths than males, and lose that lead in about thirty years.
        List<Observation> females = Cells.changed(BASE, cell -> {
            cell.setSex(Sex.FEMALE);
            cell.setDeaths(cell.getDeaths() * 0.9 * Math.pow(1.0035, cell.getYear() - 1980));
        });
        for (List<Observation> cells : malesFirst ? List.of(BASE, females) : List.of(females, BASE)) {
            assertThat(driver.alerts("catch-up")).isEmpty();
            String series = cells.get(0).getSex() == Sex.MALE ? "denmark.male" : "denmark.female";
            driver.send(TOPICS.settings(), series, new SeriesSettings(series, settings, "", "", null));
            driver.send(Cells.released("first", START, cells));
        }
        assertThat(driver.alerts("catch-up"))
                .singleElement()
                .returns("denmark.male", Alert::getSeries)
                .returns(AlertState.RAISED, Alert::getState);
        assertThat(last(driver.alerts("catch-up")).getMessage()).containsPattern("pass female in 20(09|1[0-2])");
        assertThat(last(driver.keyed(TOPICS.stability())).key).isEqualTo("denmark.male/catch-up");
        assertThat(driver.scales()).hasSize(2);
    }

    /** The formula in the description of the record's fields. */
    private static double rate(ModelParameters record, int age, int year) {
        double predictor = 0;
        for (ModelTerm term : record.getTerms()) {
            double index = switch (term.getAxis()) {
                case NONE -> 1;
                case YEAR -> term.getIndex().get(year - term.getFirstIndex());
                case COHORT -> term.getIndex().get(year - age - term.getFirstIndex());
                case CELL ->
                    term.getCells()
                            .getRows()
                            .get(age - term.getCells().getFirstAge())
                            .get(year - term.getCells().getFirstYear());
                case UNKNOWN -> Double.NaN;
            };
            predictor += term.getAgeFactors().get(age - record.getFirstAge()) * index;
        }
        return record.getLink().equals("log") ? Math.exp(predictor) : Math.log1p(Math.exp(predictor));
    }
}
