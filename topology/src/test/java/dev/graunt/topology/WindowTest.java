package dev.graunt.topology;

import static dev.graunt.topology.Driver.START;
import static dev.graunt.topology.Driver.TOPICS;
import static dev.graunt.topology.Driver.last;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.Alert;
import dev.graunt.AlertState;
import dev.graunt.Observation;
import dev.graunt.ReleaseOutcome;
import dev.graunt.ReleaseStatus;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.refresh.AllSettings;
import dev.graunt.engine.scale.Scales;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.records.Grids;
import dev.graunt.topology.window.WindowProcessor;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WindowTest {
    private static final List<Observation> BASE = Cells.years(1983, 2002);

    private Driver driver;

    @BeforeEach
    void start(@TempDir Path folder) {
        driver = new Driver(folder);
        driver.configure();
    }

    @AfterEach
    void stop() {
        driver.close();
    }

    @Test
    void aReleaseTakesEffectOnlyWhenWhole() {
        List<Observation> release = Cells.released("first", START, BASE);
        driver.send(release.subList(1, release.size()));
        driver.send(release.subList(1, 5));
        driver.advance(Duration.ofMinutes(5));
        assertThat(driver.refreshes()).isEmpty();

        driver.send(release.subList(0, 1));
        assertThat(last(driver.outcomes()))
                .returns(ReleaseStatus.REFRESH, ReleaseOutcome::getStatus)
                .returns(700, ReleaseOutcome::getAdded);
        assertThat(driver.history()).containsExactly("1 PUBLISHED");
        assertCurrentScaleIsThatOf(1983, 2002);

        int outcomes = driver.outcomes().size();
        driver.send(release);
        assertThat(driver.outcomes()).as("late duplicates reopen nothing").hasSize(outcomes);
        assertThat(driver.alerts("late-record")).isEmpty();
    }

    @Test
    void repeatsRevisionsAndOldFilesAreCounted() {
        driver.release("first", 9, BASE);
        assertThat(driver.release("again", 9, Cells.years(2002, 2002)))
                .returns(ReleaseStatus.UNCHANGED, ReleaseOutcome::getStatus)
                .returns(35, ReleaseOutcome::getSame);
        List<Observation> revision = new ArrayList<>(Cells.scaled(2002, 1.001));
        revision.addAll(Cells.years(2003, 2004));
        assertThat(driver.release("revision", 5, revision))
                .returns(35, ReleaseOutcome::getRevised)
                .returns(70, ReleaseOutcome::getAdded)
                .returns(2, ReleaseOutcome::getRefresh);
        assertThat(driver.release("old", 9, Cells.years(2002, 2003)))
                .returns(ReleaseStatus.UNCHANGED, ReleaseOutcome::getStatus)
                .returns(70, ReleaseOutcome::getOlder);
        assertThat(driver.history()).containsExactly("1 PUBLISHED", "2 PUBLISHED");
    }

    @Test
    void theWindowSlidesAndEndsAtTheLastCompleteYear() {
        driver.configure("window-years", "20");
        driver.release("first", 9, BASE);
        List<Observation> next = Cells.years(2003, 2003);
        assertThat(driver.release("31 of 35 ages", 8, next.subList(0, 31)).getStatus())
                .isEqualTo(ReleaseStatus.UNCHANGED);
        assertThat(driver.release("32 of 35 ages", 8, next.subList(31, 32)).getStatus())
                .isEqualTo(ReleaseStatus.REFRESH);
        assertThat(last(driver.refreshes()).getLineage().getFirstYear()).isEqualTo(1984);
        assertThat(last(driver.refreshes()).getLineage().getLastYear()).isEqualTo(2003);
        assertThat(driver.release("before the window", 7, Cells.scaled(1983, 2)).getStatus())
                .isEqualTo(ReleaseStatus.UNCHANGED);
    }

    @Test
    void aRetractionOutranksOlderValuesAndCanStarveTheSeries() {
        driver.release("first", 9, BASE);
        List<Observation> retraction = Cells.changed(Cells.years(2002, 2002), cell -> cell.setRetracted(true));
        assertThat(driver.release("retraction", 5, retraction))
                .returns(ReleaseStatus.TOO_FEW_YEARS, ReleaseOutcome::getStatus)
                .returns(35, ReleaseOutcome::getRevised);
        assertThat(driver.release("old", 9, Cells.years(2002, 2002)).getOlder()).isEqualTo(35);
        assertThat(driver.release("restored", 1, Cells.years(2002, 2002)).getStatus())
                .isEqualTo(ReleaseStatus.UNCHANGED);
        assertThat(driver.alerts("too-few-years"))
                .extracting(Alert::getState)
                .containsExactly(AlertState.RAISED, AlertState.CLEARED);
        assertThat(driver.scales()).hasSize(1);
    }

    @Test
    void anOpenAgeGroupIsKeptOutOfTheWindow() {
        driver.release("first", 9, Cells.changed(BASE, cell -> cell.setOpenAge(cell.getAge() == 89)));
        Calibration without = Calibration.of(
                Cells.males().slice(new AgeRange(55, 88), new YearRange(1983, 2002)),
                new YearRange(1983, 2002),
                AllSettings.parse(Driver.LIGHT));
        assertThat(last(driver.refreshes()).getLineage().getDataHash())
                .isEqualTo(without.window().hash());
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void cellsShuffledRepeatedWronglyKeyedAndApartGiveTheSameScale(long seed) {
        Random random = new Random(seed);
        List<Observation> records = new ArrayList<>(Cells.changed(BASE, cell -> cell.setDeaths(null)));
        records.addAll(Cells.changed(BASE, cell -> cell.setExposure(null)));
        records.addAll(Cells.changed(Cells.scaled(1990, 3), cell -> cell.setAsOf(START.minusSeconds(60))));
        records.addAll(List.copyOf(records.subList(600, 800)));
        Collections.shuffle(records, random);
        for (Observation record : records) {
            driver.send(TOPICS.observations(), random.nextBoolean() ? null : "key " + random.nextInt(9), record);
            if (random.nextInt(400) == 0) {
                driver.advance(Duration.ofSeconds(6));
            }
        }
        driver.advance(Duration.ofSeconds(6));
        assertThat(Grids.toSurface(last(driver.refreshes()).getCandidate().getRates()))
                .isEqualTo(Scales.central(window(1983, 2002)).rates());
        assertThat(last(driver.refreshes()).getLineage().getDataHash())
                .isEqualTo(window(1983, 2002).window().hash());
    }

    @Test
    void recordsWithoutAReleaseWaitForQuietButNotBeyondAMinute() {
        driver.release("first", 9, BASE);
        driver.send(Cells.years(2003, 2003));
        driver.advance(Duration.ofSeconds(4));
        assertThat(driver.refreshes()).hasSize(1);
        driver.advance(Duration.ofSeconds(2));
        assertThat(driver.refreshes()).hasSize(2);

        driver.send(Cells.years(2004, 2004));
        for (int second = 0; second < 60; second += 3) {
            assertThat(driver.refreshes().size() == 2 || second > 50).isTrue();
            driver.send(Cells.years(2004, 2004).subList(0, 1));
            driver.advance(Duration.ofSeconds(3));
        }
        assertCurrentScaleIsThatOf(1983, 2004);
    }

    @Test
    void aStalledReleaseIsReportedAndMayStillComeWhole() {
        List<Observation> release = Cells.released("slow", START, BASE);
        driver.send(release.subList(0, 600));
        driver.advance(Duration.ofMinutes(9));
        driver.send(release.subList(600, 690));
        driver.advance(Duration.ofMinutes(9));
        assertThat(driver.alerts("stalled-release")).isEmpty();
        driver.advance(Duration.ofMinutes(2));
        assertThat(last(driver.outcomes()).getStatus()).isEqualTo(ReleaseStatus.STALLED);
        assertThat(last(driver.outcomes()).getMessage()).contains("690 of its 700");

        driver.send(release.subList(690, 700));
        assertThat(driver.alerts("stalled-release"))
                .extracting(Alert::getState)
                .containsExactly(AlertState.RAISED, AlertState.CLEARED);
        assertCurrentScaleIsThatOf(1983, 2002);
    }

    @Test
    void stalledAndFinishedReleasesLeaveTheStore() {
        driver.release("whole", 9, Cells.years(2000, 2000));
        driver.send(Cells.released("half", START, Cells.years(2001, 2001)).subList(0, 10));
        driver.advance(Duration.ofMinutes(11));
        assertThat(driver.shelves(WindowProcessor.STORE)).contains("batch", "pending", "timer");
        driver.advance(Duration.ofDays(31));
        assertThat(driver.shelves(WindowProcessor.STORE)).containsExactly("cells", "series");
        assertThat(last(driver.alerts("stalled-release")).getState()).isEqualTo(AlertState.CLEARED);
    }

    @Test
    void twoSizesOrTwoRecordsForACellMakeAReleaseInvalid() {
        List<Observation> year = Cells.years(2000, 2000);
        driver.send(Cells.released("sizes", START, year.subList(0, 10)).subList(0, 5));
        assertThat(driver.release("sizes", 0, year).getMessage()).contains("two sizes, 10 and 35");
        driver.send(Cells.released("twice", START, Cells.scaled(2000, 2)).subList(0, 1));
        assertThat(driver.release("twice", 0, year).getMessage()).contains("two different records for age 55 in 2000");
        assertThat(driver.alerts("invalid-release"))
                .extracting(Alert::getReference)
                .containsExactly("sizes", "twice");
        assertThat(driver.release("sound", 0, year).getAdded())
                .as("neither took effect")
                .isEqualTo(35);
    }

    @Test
    void newFiguresUnderAFinishedIdAreReportedOnceEachTime() {
        driver.release("reused", 9, Cells.years(2000, 2000));
        driver.release("reused", 1, Cells.scaled(2000, 2));
        assertThat(driver.alerts("late-record"))
                .singleElement()
                .extracting(Alert::getMessage)
                .asString()
                .contains("age 55 in 2000");
        driver.advance(Duration.ofDays(7));
        driver.release("reused", 0, Cells.scaled(2000, 3));
        assertThat(driver.alerts("late-record")).hasSize(2);
    }

    @Test
    void aYearOfPlaceholdersIsNotComplete() {
        driver.release("first", 9, BASE);
        List<Observation> half = Cells.changed(Cells.years(2003, 2003), cell -> {
            cell.setDeaths(cell.getAge() < 65 ? cell.getDeaths() : 0);
            cell.setExposure(cell.getAge() < 65 ? cell.getExposure() : 0);
        });
        assertThat(driver.release("half", 8, half).getStatus()).isEqualTo(ReleaseStatus.UNCHANGED);
        List<Observation> farOff = Cells.changed(half, cell -> {
            cell.setYear(2060);
            cell.setExposure(0.0);
        });
        assertThat(driver.release("far off", 8, farOff).getStatus()).isEqualTo(ReleaseStatus.UNCHANGED);
    }

    @Test
    void anIdThatStartsWithAnotherKeepsItsCellsApart() {
        driver.send(Cells.released("a/2001", START, Cells.years(2001, 2001)).subList(0, 20));
        assertThat(driver.release("a", 0, Cells.years(2000, 2000)).getAdded()).isEqualTo(35);
    }

    private void assertCurrentScaleIsThatOf(int first, int last) {
        assertThat(Grids.toSurface(last(driver.scales()).getScale().getRates()))
                .isEqualTo(Scales.central(window(first, last)).rates());
    }

    private static Calibration window(int first, int last) {
        return Calibration.of(Cells.males(), new YearRange(first, last), AllSettings.parse(Driver.LIGHT));
    }
}
