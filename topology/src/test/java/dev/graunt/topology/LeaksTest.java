package dev.graunt.topology;

import static dev.graunt.topology.Driver.START;
import static dev.graunt.topology.Driver.TOPICS;
import static dev.graunt.topology.Driver.last;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.Alert;
import dev.graunt.AlertState;
import dev.graunt.Observation;
import dev.graunt.Refresh;
import dev.graunt.ReleaseOutcome;
import dev.graunt.ReleaseStatus;
import dev.graunt.Ruling;
import dev.graunt.SeriesSettings;
import dev.graunt.Sex;
import dev.graunt.testkit.Prerequisites;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Orders of steps after which a scale that nobody agreed to could be the current one. */
class LeaksTest {
    private Driver driver;
    private int day = 100;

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
    void aRejectedChangeOfSettingsIsUndone() {
        holdALongTermRate();
        driver.decide(2, Ruling.REJECT);
        publish(uk(2015, 2015));

        assertThat(driver.history())
                .containsExactly("1 PUBLISHED", "2 HELD", "2 REJECTED", "3 PUBLISHED", "4 PUBLISHED");
        assertThat(last(driver.refreshes()).getSettings()).doesNotContainKey("long-term-rate");
        SeriesSettings written = last(driver.values(TOPICS.settings()));
        assertThat(written.getValues()).isEqualTo(driver.refreshes().get(0).getSettings());
        assertThat(written.getChangedBy()).isEqualTo("actuary");
        assertThat(written.getReason()).isEqualTo("Refresh 2 was rejected: looked at it");
    }

    @Test
    void rejectedFiguresDoNotPassBehindSettingsThatOffsetThem() {
        driver.configure("ages", "20-95");
        publish(uk(1985, 2010));
        publish(uk(2011, 2016));
        driver.decide(2, Ruling.REJECT);
        driver.configure("ages", "20-95", "long-term-rate", "1.8%");

        assertThat(driver.history()).containsExactly("1 PUBLISHED", "2 HELD", "2 REJECTED", "3 HELD");
        assertThat(last(driver.refreshes()).getValueMove()).isStrictlyBetween(-0.015, 0.0);
        assertThat(last(driver.refreshes()).getReasons())
                .singleElement()
                .asString()
                .contains("The figures up to 2016");

        driver.configure("ages", "20-95", "long-term-rate", "1.8%", "exclude-years", "2011-2016");
        assertThat(last(driver.history())).isEqualTo("4 PUBLISHED");
    }

    @Test
    void anUndecidedChangeOfSettingsStaysHeldWhateverDataCome() {
        holdALongTermRate();
        publish(uk(2015, 2015));

        Refresh held = last(driver.refreshes());
        assertThat(Math.abs(held.getValueMove())).as("the new year offsets it").isLessThan(0.015);
        assertThat(last(driver.history())).isEqualTo("3 HELD");
        assertThat(held.getReasons()).anyMatch(reason -> reason.contains("long-term-rate 0.025 was held"));

        driver.decide(3, Ruling.APPROVE);
        publish(uk(2016, 2016));
        assertThat(last(driver.history())).isEqualTo("4 PUBLISHED");
        assertThat(last(driver.alerts("held-settings")).getState()).isEqualTo(AlertState.CLEARED);
    }

    @Test
    void aLaterChangeReplacesTheHeldOneButDoesNotSmuggleItIn() {
        holdALongTermRate();
        publish(uk(2015, 2015));
        driver.configure("ages", "20-95", "long-term-rate", "2.5%", "seed", "2");
        assertThat(last(driver.history())).isEqualTo("4 HELD");
        assertThat(last(driver.refreshes()).getReasons()).anyMatch(reason -> reason.contains("too large"));

        driver.configure("ages", "20-95", "long-term-rate", "1.5%");
        assertThat(last(driver.history())).isEqualTo("5 PUBLISHED");
    }

    @Test
    void aFailedRefreshDoesNotEndTheHoldOnSettings() {
        holdALongTermRate();
        publish(Cells.changed(uk(1974, 2014), cell -> cell.setDeaths(0.0)));
        publish(uk(1974, 2015));

        assertThat(driver.history()).endsWith("3 FAILED", "4 HELD");
    }

    @Test
    void aChangeThatStartedNoRefreshIsNotOffsetByTheDataThatStartOne() {
        driver.configure("ages", "20-95");
        publish(uk(1974, 2014));
        publish(Cells.changed(uk(1974, 1999), cell -> cell.setRetracted(true)));
        assertThat(driver.configure("ages", "20-95", "long-term-rate", "2.5%").getStatus())
                .isEqualTo(ReleaseStatus.TOO_FEW_YEARS);
        publish(uk(1974, 2015));

        assertThat(driver.history()).containsExactly("1 PUBLISHED", "2 HELD");
    }

    @Test
    void aChangeOfSettingsIsHeldWithoutACurrentScaleToo() {
        publish(Cells.years(1980, 2002), Cells.scaled(2003, 1.3));
        driver.configure("long-term-rate", "3%");
        driver.decide(2, Ruling.REJECT);
        publish(Cells.years(2003, 2003));

        assertThat(driver.history()).endsWith("2 HELD", "2 REJECTED", "3 HELD");
        assertThat(driver.scales()).isEmpty();
    }

    @Test
    void anApprovedShockIsScoredAgainWhenItsFiguresAreRevised() {
        driver.configure("ages", "20-95", "check-value-move", "off");
        publish(uk(1974, 2019));
        publish(uk(2020, 2020));
        driver.decide(2, Ruling.APPROVE);

        publish(Cells.changed(uk(2020, 2020), cell -> cell.setExposure(1.004 * cell.getExposure())));
        assertThat(last(driver.history())).isEqualTo("3 PUBLISHED");

        publish(Cells.changed(
                uk(2020, 2020), cell -> cell.setDeaths(cell.getDeaths() * (cell.getAge() < 50 ? 10 : 1))));
        assertThat(last(driver.history())).isEqualTo("4 HELD");
        assertThat(last(driver.refreshes()).getShockYears()).containsExactly(2020);

        publish(uk(2020, 2020));
        assertThat(last(driver.history())).as("the approved figures again").isEqualTo("5 PUBLISHED");
    }

    @Test
    void rejectedFiguresAreNotDilutedByTheNextYear() {
        driver.configure("ages", "20-95");
        publish(uk(1976, 2016));
        publish(Cells.changed(uk(2017, 2017), cell -> cell.setDeaths(cell.getDeaths() / (cell.getAge() < 50 ? 2 : 1))));
        driver.decide(2, Ruling.REJECT);
        publish(uk(2018, 2018));
        assertThat(last(driver.history())).isEqualTo("3 HELD");
        assertThat(last(driver.refreshes()).getReasons()).anyMatch(reason -> reason.contains("figures up to 2017"));

        publish(uk(2017, 2017));
        assertThat(last(driver.history())).isEqualTo("4 PUBLISHED");
    }

    @Test
    void figuresThatFallInExcludedYearsGetAWord() {
        driver.configure("exclude-years", "2003-2004");
        assertThat(publish(Cells.years(1980, 2003)).getMessage()).doesNotContain("exclude");
        assertThat(publish(Cells.years(2004, 2004)).getMessage()).contains("2004, which the settings exclude");
    }

    @Test
    void smallRevisionsOfAnApprovedShockAddUp() {
        publish(Cells.years(1980, 2002));
        publish(Cells.scaled(2003, 1.2));
        driver.decide(2, Ruling.APPROVE);
        publish(Cells.scaled(2003, 1.2 * 1.007));
        publish(Cells.scaled(2003, 1.2 * 1.014));

        assertThat(driver.history()).endsWith("3 PUBLISHED", "4 HELD");
    }

    @Test
    void aHoldOutlastsRejectedSettingsThatSwitchedItsCheckOff() {
        String[] holding = {"models", "m3", "paths", "2", "check-parameter-jump", "hold", "limit-parameter-jump", "0.02"
        };
        driver.configure(holding);
        publish(Cells.years(1980, 2002));
        publish(Cells.years(2003, 2003));
        driver.configure("models", "m3", "paths", "2", "long-term-rate", "8%");
        driver.decide(3, Ruling.REJECT);

        assertThat(driver.history()).endsWith("3 REJECTED", "4 HELD");
    }

    @Test
    void missingYearsHoldUntilTheyComeOrAreApproved() {
        publish(Cells.years(1980, 2002));
        publish(Cells.years(2006, 2006));
        assertThat(last(driver.history())).isEqualTo("2 HELD");
        assertThat(last(driver.refreshes()).getReasons()).anyMatch(reason -> reason.contains("2003-2005"));

        driver.decide(2, Ruling.APPROVE);
        publish(Cells.years(2007, 2007));
        assertThat(last(driver.history())).isEqualTo("3 PUBLISHED");

        publish(Cells.years(2009, 2009));
        assertThat(last(driver.refreshes()).getReasons()).anyMatch(reason -> reason.contains("2008"));
    }

    @Test
    void aYearMistypedIntoTheFutureIsKeptAndMovesNothing() {
        publish(Cells.years(1980, 2002));
        ReleaseOutcome outcome = publish(as(2101, Cells.years(2003, 2003), cell -> cell.setAge(cell.getAge() - 30)));
        assertThat(outcome.getStatus()).isEqualTo(ReleaseStatus.UNCHANGED);
        assertThat(outcome.getAdded()).isEqualTo(35);
        assertThat(outcome.getMessage()).contains("2101");

        publish(Cells.years(2003, 2003));
        assertThat(last(driver.history())).isEqualTo("2 PUBLISHED");
        assertThat(last(driver.scales()).getLineage().getLastYear()).isEqualTo(2003);
        assertThat(driver.alerts("future-year"))
                .singleElement()
                .extracting(Alert::getMessage)
                .asString()
                .contains("2101");

        driver.configure("exclude-years", "2101");
        assertThat(last(driver.alerts("future-year")).getState()).isEqualTo(AlertState.CLEARED);
    }

    @Test
    void futureYearsThatFollowOnMoveTheWindow() {
        publish(Cells.changed(Cells.years(1980, 2002), cell -> cell.setYear(cell.getYear() + 24)));
        publish(as(2028, Cells.years(2004, 2004), cell -> {}));
        assertThat(driver.history()).containsExactly("1 PUBLISHED");

        publish(as(2027, Cells.years(2003, 2003), cell -> {}));
        assertThat(last(driver.refreshes()).getLineage().getLastYear()).isEqualTo(2028);
        assertThat(driver.alerts("future-year"))
                .extracting(Alert::getState)
                .containsExactly(AlertState.RAISED, AlertState.CLEARED);
    }

    @Test
    void aCountThatFilesRefuseIsADeadLetter() {
        publish(Cells.changed(Cells.years(2002, 2002).subList(0, 1), cell -> cell.setExposure(1e308)));

        assertThat(last(driver.deadLetters()).getReason()).contains("exposure must be below 1e15", "age 55 in 2002");
    }

    private void holdALongTermRate() {
        driver.configure("ages", "20-95");
        publish(uk(1974, 2014));
        driver.configure("ages", "20-95", "long-term-rate", "2.5%");
        assertThat(driver.history()).containsExactly("1 PUBLISHED", "2 HELD");
    }

    private ReleaseOutcome publish(List<Observation> cells) {
        driver.send(Cells.released("release-" + day, START.minus(Duration.ofDays(day--)), cells));
        return last(driver.outcomes());
    }

    private void publish(List<Observation> some, List<Observation> more) {
        publish(Stream.concat(some.stream(), more.stream()).toList());
    }

    private static List<Observation> as(int year, List<Observation> cells, Consumer<Observation> change) {
        return Cells.changed(cells, change.andThen(cell -> cell.setYear(year)));
    }

    /** Under the name {@value Driver#SERIES}, like all that the driver sends. */
    private static List<Observation> uk(int first, int last) {
        return Cells.of(
                Cells.read(Prerequisites.sharedFile("data/tidy/uk.csv"), "male"), Sex.MALE, first, last, 20, 95);
    }
}
