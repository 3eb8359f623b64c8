package dev.graunt.topology;

import static dev.graunt.topology.Driver.SERIES;
import static dev.graunt.topology.Driver.START;
import static dev.graunt.topology.Driver.TOPICS;
import static dev.graunt.topology.Driver.last;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graunt.Alert;
import dev.graunt.Decision;
import dev.graunt.Observation;
import dev.graunt.ReleaseStatus;
import dev.graunt.Ruling;
import dev.graunt.SeriesSettings;
import dev.graunt.topology.Stages.To;
import dev.graunt.topology.gate.GateProcessor;
import dev.graunt.topology.window.WindowProcessor;
import dev.graunt.topology.wire.Codec;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.kafka.streams.KeyValue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Records that come twice, never, late or damaged, and state that this version cannot use. */
class TroubleTest {
    private static final byte[] DAMAGED = {1, 0x7f, 3};

    private Stages stages;
    private int releases;

    @BeforeEach
    void publishAFirstScale(@TempDir Path folder) {
        stages = new Stages(folder);
        configure("models", "m1", "paths", "2", "horizon", "47");
        release(Cells.years(1980, 2002));
        stages.drain();
    }

    @AfterEach
    void stop() {
        stages.close();
    }

    @Test
    void aRepeatedResultDoesNotStandInForTheScale() {
        List<KeyValue<String, byte[]>> planScaleAndModel = reachGate(2003);
        List.of(0, 2, 2).forEach(i -> stages.deliver(To.GATE, planScaleAndModel.get(i)));
        assertThat(stages.history()).containsExactly("1 PUBLISHED");

        List.of(1, 1, 0, 2).forEach(i -> stages.deliver(To.GATE, planScaleAndModel.get(i)));
        assertThat(stages.history()).containsExactly("1 PUBLISHED", "2 PUBLISHED");
        assertThat(stages.keys(GateProcessor.STORE)).noneMatch(key -> key.matches("(plan|result)/.*"));
    }

    @Test
    void aMissingResultIsMadeAtTheGate() {
        List<KeyValue<String, byte[]>> planScaleAndModel = reachGate(2003);
        stages.deliver(To.GATE, planScaleAndModel.get(0));
        stages.advance(Duration.ofMinutes(1));
        assertThat(stages.history()).containsExactly("1 PUBLISHED");

        stages.advance(Duration.ofMinutes(2));
        assertThat(stages.history()).containsExactly("1 PUBLISHED", "2 PUBLISHED");
        assertThat(last(stages.values(TOPICS.parameters())).getLineage().getLastYear())
                .isEqualTo(2003);
    }

    @Test
    void aLostPlanFailsItsRefreshAndTheNextGoesOn() {
        reachGate(2003).subList(1, 3).forEach(result -> stages.deliver(To.GATE, result));
        reachGate(2004).forEach(record -> stages.deliver(To.GATE, record));
        stages.advance(Duration.ofMinutes(3));

        assertThat(stages.history()).containsExactly("1 PUBLISHED", "2 FAILED", "3 PUBLISHED");
        assertThat(alerts("refresh-failed").get(0).getMessage()).contains("its plan was lost");
    }

    @Test
    void aResultOfAnotherWindowUnderTheSameNumberIsNotUsed() {
        byte[] before = stages.store(WindowProcessor.STORE).get("series/" + SERIES);
        List<KeyValue<String, byte[]>> aborted = reachGate(2003);
        stages.store(WindowProcessor.STORE).put("series/" + SERIES, before);
        List<KeyValue<String, byte[]>> committed = reachGate(2004);

        List.of(aborted.get(1), committed.get(0), aborted.get(2), committed.get(2))
                .forEach(record -> stages.deliver(To.GATE, record));
        assertThat(stages.history()).containsExactly("1 PUBLISHED");

        stages.deliver(To.GATE, committed.get(1));
        assertThat(last(stages.values(TOPICS.scales())).getScale().getJumpOffYear())
                .isEqualTo(2002);
    }

    @Test
    void aDecisionIsRefusedOnceALaterRefreshHasStarted() {
        release(Cells.scaled(2003, 1.3));
        stages.drain();
        configure("exclude-years", "2003");
        stages.send(TOPICS.decisions(), new Decision(SERIES, 2, Ruling.APPROVE, "actuary", "too quick", "late"));
        stages.drain(To.WINDOW);
        stages.drain(To.WORK);
        List<KeyValue<String, byte[]>> planScaleAndDecision = stages.queue(To.GATE);
        planScaleAndDecision.add(planScaleAndDecision.remove(1));
        stages.drain();

        assertThat(stages.history()).containsExactly("1 PUBLISHED", "2 HELD", "2 SUPERSEDED", "3 PUBLISHED");
        assertThat(alerts("decision-refused").get(0).getMessage()).contains("refresh 3 of denmark.male has started");
    }

    @Test
    void aRejectionDoesNotUndoAChangeThatCameAfterIt() {
        configure("long-term-rate", "8%");
        stages.drain();
        stages.send(TOPICS.decisions(), new Decision(SERIES, 2, Ruling.REJECT, "actuary", "too high", null));
        configure("long-term-rate", "1.4%");
        stages.drain();

        assertThat(stages.history()).containsExactly("1 PUBLISHED", "2 HELD", "2 REJECTED", "3 PUBLISHED");
        assertThat(last(stages.values(TOPICS.refreshes())).getSettings()).containsEntry("long-term-rate", "0.014");
        assertThat(last(stages.values(TOPICS.settings())).getValues()).containsEntry("long-term-rate", "0.014");
    }

    @Test
    void aHeldRecordWhoseSchemaIsGoneIsRefusedAndThenReplaced() {
        release(Cells.scaled(2003, 1.3));
        stages.drain();
        String held = new String(stages.store(GateProcessor.STORE).get("held/" + SERIES), ISO_8859_1);
        // CBOR gives the length of the record in two bytes or four; the schema's id follows the magic byte.
        String otherId = held.replaceFirst("(?s)(record(?:Y..|Z....)\0\0\0)\0", "$1\t");
        assertThat(otherId).isNotEqualTo(held);
        stages.store(GateProcessor.STORE).put("held/" + SERIES, otherId.getBytes(ISO_8859_1));

        stages.send(TOPICS.decisions(), new Decision(SERIES, 2, Ruling.APPROVE, "actuary", "fine", null));
        release(Cells.years(2003, 2003));
        stages.drain();

        assertThat(alerts("decision-refused")).hasSize(1);
        assertThat(stages.history()).containsExactly("1 PUBLISHED", "2 HELD", "3 PUBLISHED");
    }

    @Test
    void aTimerWhoseStepFailsComesAgain() {
        stages.store(WindowProcessor.STORE).put("cells/" + SERIES + "/2003", DAMAGED);
        Cells.years(2003, 2003).forEach(cell -> stages.send(TOPICS.observations(), cell));
        stages.drain();
        stages.advance(Duration.ofMinutes(1));
        assertThat(alerts("record-failed")).hasSize(1);

        stages.store(WindowProcessor.STORE).delete("cells/" + SERIES + "/2003");
        stages.advance(Duration.ofMinutes(11));
        stages.drain();
        assertThat(last(stages.history())).isEqualTo("2 PUBLISHED");
    }

    @Test
    void aDamagedRecordCostsAnAlertAtEveryStage() {
        for (To stage : To.values()) {
            stages.deliver(stage, KeyValue.pair("other.male", DAMAGED));
        }
        release(Cells.years(2003, 2003));
        stages.drain();

        assertThat(alerts("record-failed"))
                .hasSize(3)
                .extracting(Alert::getSeries)
                .containsOnly("other.male");
        assertThat(last(stages.history())).isEqualTo("2 PUBLISHED");
    }

    @Test
    void anExceptionAtTheGateFailsThatRefreshAndPublishesNoPartOfIt() {
        byte[] sound = stages.store(GateProcessor.STORE).get("listed/" + SERIES);
        stages.store(GateProcessor.STORE).put("listed/" + SERIES, DAMAGED);
        release(Cells.years(2003, 2003));
        stages.drain();
        assertThat(stages.history()).containsExactly("1 PUBLISHED", "2 FAILED");
        assertThat(alerts("refresh-failed")).hasSize(1);
        assertThat(stages.values(TOPICS.scales())).hasSize(1);

        stages.store(GateProcessor.STORE).put("listed/" + SERIES, sound);
        release(Cells.years(2004, 2004));
        stages.drain();
        assertThat(last(stages.history())).isEqualTo("3 PUBLISHED");
    }

    @Test
    void stateOfANewerFormatStopsTheTopologyAndFailsNothing() {
        byte[] newer = Codec.encode(1);
        newer[0]++;
        stages.store(GateProcessor.STORE).put("ended/" + SERIES, newer);
        release(Cells.years(2003, 2003));

        assertThatThrownBy(stages::drain).rootCause().hasMessageContaining("Run the newer Graunt");
    }

    @Test
    void storedSettingsThatThisVersionRefusesStopOnlyTheirSeriesUntilTheyAreMended() {
        List<KeyValue<String, byte[]>> inFlight = reachGate(2003);
        UnaryOperator<byte[]> refused = bytes -> new String(bytes, ISO_8859_1)
                .replace("horizonb47", "horizonb-7")
                .getBytes(ISO_8859_1);
        for (String store : List.of(WindowProcessor.STORE, GateProcessor.STORE)) {
            stages.keys(store)
                    .forEach(key -> stages.store(store)
                            .put(key, refused.apply(stages.store(store).get(key))));
        }
        inFlight.forEach(record -> stages.deliver(To.GATE, KeyValue.pair(record.key, refused.apply(record.value))));
        assertThat(stages.history()).containsExactly("1 PUBLISHED", "2 FAILED");
        assertThat(last(stages.values(TOPICS.refreshes())).getReasons().get(0)).contains("horizon: expected");

        release(Cells.years(2004, 2004));
        stages.drain();
        assertThat(last(stages.values(TOPICS.releases())).getStatus()).isEqualTo(ReleaseStatus.INVALID);

        configure("models", "m1", "paths", "2");
        stages.drain();
        assertThat(last(stages.history())).isEqualTo("3 PUBLISHED");
        assertThat(last(stages.values(TOPICS.refreshes())).getValueMove()).isNotNull();
        assertThat(last(stages.values(TOPICS.refreshes())).getFailures()).isEmpty();
        assertThat(last(stages.values(TOPICS.scales())).getLineage().getLastYear())
                .isEqualTo(2004);
    }

    /** Publishes a year, and takes from the gate's queue what that led to. */
    private List<KeyValue<String, byte[]>> reachGate(int year) {
        release(Cells.years(year, year));
        stages.drain(To.WINDOW);
        stages.drain(To.WORK);
        List<KeyValue<String, byte[]>> records = List.copyOf(stages.queue(To.GATE));
        stages.queue(To.GATE).clear();
        return records;
    }

    private void release(List<Observation> cells) {
        Cells.released("release-" + ++releases, START.minusSeconds(100 - releases), cells)
                .forEach(cell -> stages.send(TOPICS.observations(), cell));
    }

    private void configure(String... keysAndValues) {
        stages.send(TOPICS.settings(), new SeriesSettings(SERIES, Driver.light(keysAndValues), "test", "", null));
    }

    private List<Alert> alerts(String kind) {
        return stages.values(TOPICS.alerts()).stream()
                .filter(alert -> alert.getKind().equals(kind))
                .toList();
    }
}
