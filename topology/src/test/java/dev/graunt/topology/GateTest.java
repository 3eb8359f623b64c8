package dev.graunt.topology;

import static dev.graunt.topology.Driver.TOPICS;
import static dev.graunt.topology.Driver.last;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.Alert;
import dev.graunt.AlertState;
import dev.graunt.MovePart;
import dev.graunt.Refresh;
import dev.graunt.Ruling;
import dev.graunt.Severity;
import dev.graunt.topology.gate.GateProcessor;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GateTest {
    private Driver driver;

    @BeforeEach
    void publishAFirstScale(@TempDir Path folder) {
        driver = new Driver(folder);
        driver.configure();
        driver.release("first", 9, Cells.years(1980, 2002));
    }

    @AfterEach
    void stop() {
        driver.close();
    }

    @Test
    void aShockIsHeldWithOneAlertUntilItIsApproved() {
        shock();
        driver.release("2004", 7, Cells.years(2004, 2004));
        assertThat(driver.history()).containsExactly("1 PUBLISHED", "2 HELD", "2 SUPERSEDED", "3 HELD");
        assertThat(published()).containsExactly(1);
        assertThat(driver.alerts("shock")).singleElement().returns(Severity.CRITICAL, Alert::getSeverity);
        Refresh held = last(driver.refreshes());
        assertThat(held.getShockYears()).containsExactly(2003);
        assertThat(held.getReasons()).anyMatch(reason -> reason.contains("2003"));

        driver.decide(3, Ruling.APPROVE);
        assertThat(last(driver.history())).isEqualTo("3 APPROVED");
        assertThat(last(driver.scales()).getScale()).isEqualTo(held.getCandidate());
        assertThat(last(driver.scales()).getDecision().getDecidedBy()).isEqualTo("actuary");
        assertThat(last(driver.alerts("shock")).getState()).isEqualTo(AlertState.CLEARED);

        driver.configure("check-value-move", "off");
        driver.release("2005", 6, Cells.years(2005, 2005));
        assertThat(published()).as("the cleared year holds no more").containsExactly(1, 3, 4, 5);
    }

    @Test
    void aDecisionOnAnyButTheHeldRefreshIsRefused() {
        driver.decide(1, Ruling.APPROVE);
        shock();
        driver.release("2004", 7, Cells.years(2004, 2004));
        driver.decide(2, Ruling.APPROVE);
        driver.decide(4, Ruling.REJECT);
        assertThat(driver.alerts("decision-refused"))
                .extracting(Alert::getReference)
                .containsExactly("decision-1", "decision-2", "decision-4");
        assertThat(last(driver.history())).isEqualTo("3 HELD");
        assertThat(published()).containsExactly(1);
    }

    @Test
    void aRejectedShockHoldsTheNextRefreshToo() {
        shock();
        driver.decide(2, Ruling.REJECT);
        driver.decide(2, Ruling.APPROVE);
        driver.release("2004", 7, Cells.years(2004, 2004));
        assertThat(driver.history()).containsExactly("1 PUBLISHED", "2 HELD", "2 REJECTED", "3 HELD");
        assertThat(published()).containsExactly(1);
    }

    @Test
    void excludingTheShockYearLeadsToAPublishedScale() {
        shock();
        driver.configure("exclude-years", "2003");
        assertThat(driver.history()).containsExactly("1 PUBLISHED", "2 HELD", "2 SUPERSEDED", "3 PUBLISHED");
        assertThat(driver.alerts("shock"))
                .extracting(Alert::getState)
                .containsExactly(AlertState.RAISED, AlertState.CLEARED);
    }

    @Test
    void aLargeMoveIsHeldAndItsPartsAddUp() {
        driver.configure("long-term-rate", "0.06");
        Refresh held = last(driver.refreshes());
        assertThat(last(driver.history())).isEqualTo("2 HELD");
        assertThat(held.getValueMove()).isGreaterThan(0.015);
        assertThat(held.getAttribution().stream().mapToDouble(MovePart::getMove).sum())
                .isCloseTo(held.getValueMove(), within(1e-12));
    }

    @Test
    void aRefreshWithoutAScaleFailsAndCannotBeApproved() {
        driver.release("no deaths", 1, Cells.changed(Cells.years(1980, 2002), cell -> cell.setDeaths(0.0)));
        driver.decide(2, Ruling.APPROVE);
        assertThat(driver.history()).containsExactly("1 PUBLISHED", "2 FAILED");
        assertThat(last(driver.alerts("refresh-failed")).getMessage())
                .contains("gave no scale")
                .doesNotContain("unexpected");
        assertThat(driver.alerts("decision-refused")).hasSize(1);
        assertThat(driver.shelves(GateProcessor.STORE)).doesNotContain("plan", "result", "held");
    }

    @Test
    void aFailedRefreshDoesNotSayThatAShockIsOver() {
        shock();
        driver.release("no deaths", 1, Cells.changed(Cells.years(1980, 2003), cell -> cell.setDeaths(0.0)));
        assertThat(last(driver.history())).isEqualTo("3 FAILED");
        assertThat(driver.alerts("shock")).extracting(Alert::getState).containsExactly(AlertState.RAISED);
    }

    @Test
    void aJumpThatHoldsIsNotPassedByTheNextRefresh() {
        driver.configure("models", "m3", "paths", "2");
        driver.configure("models", "m3", "paths", "2", "check-parameter-jump", "hold", "limit-parameter-jump", "0.02");
        driver.release("2003", 8, Cells.years(2003, 2003));
        driver.decide(4, Ruling.REJECT);
        driver.release("slight", 7, Cells.scaled(2003, 1.000001));
        assertThat(last(driver.history())).isEqualTo("5 HELD");
        driver.decide(5, Ruling.APPROVE);
        driver.release("slight again", 6, Cells.scaled(2003, 1.000002));
        assertThat(published()).containsExactly(1, 2, 3, 5, 6);
    }

    @Test
    void aFailedModelRaisesAnAlertAndTheRestGoesOn() {
        driver.configure("models", "m1,m7");
        driver.configure("models", "m1,m7", "model-ages", "70-71");
        assertThat(last(driver.history())).isEqualTo("3 PUBLISHED");
        assertThat(last(driver.refreshes()).getFailures()).containsOnlyKeys("m7");
        assertThat(driver.alerts("model-failed")).singleElement().returns("m7", Alert::getSubject);
        assertThat(driver.keyed(TOPICS.parameters()))
                .extracting(record -> record.key + " "
                        + (record.value == null
                                ? "deleted"
                                : record.value.getLineage().getRefresh()))
                .containsExactly(
                        "denmark.male/m1 2", "denmark.male/m7 2", "denmark.male/m1 3", "denmark.male/m7 deleted");
    }

    private void shock() {
        driver.release("2003", 8, Cells.scaled(2003, 1.15));
    }

    private List<Integer> published() {
        return driver.scales().stream()
                .map(scale -> scale.getLineage().getRefresh())
                .toList();
    }
}
