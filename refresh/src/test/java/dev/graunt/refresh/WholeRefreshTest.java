package dev.graunt.refresh;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.engine.data.Cell;
import dev.graunt.engine.data.Sex;
import dev.graunt.formats.counts.CountsReader;
import dev.graunt.formats.counts.ReadOptions;
import dev.graunt.refresh.data.CellUpdate;
import dev.graunt.refresh.data.InputRules;
import dev.graunt.refresh.data.SeriesCommand;
import dev.graunt.refresh.data.SeriesData;
import dev.graunt.refresh.gate.Assessment;
import dev.graunt.refresh.gate.CatchUp;
import dev.graunt.refresh.gate.Gate;
import dev.graunt.refresh.gate.GateOutputs;
import dev.graunt.refresh.output.InputOutcome;
import dev.graunt.refresh.output.Isolation;
import dev.graunt.refresh.output.Outputs;
import dev.graunt.refresh.output.SeriesAlert;
import dev.graunt.refresh.plan.Payload;
import dev.graunt.refresh.plan.Plan;
import dev.graunt.refresh.plan.StoredDecision;
import dev.graunt.refresh.plan.Tasks;
import dev.graunt.refresh.state.Store;
import dev.graunt.testkit.Prerequisites;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Cells in and scales out, through the data's rules, the tasks and the gate, with nothing but memory beneath. */
class WholeRefreshTest implements Outputs, GateOutputs, Isolation {
    private static final String SERIES = "denmark.male";
    private static final List<Cell> CELLS =
            CountsReader.read(List.of(Prerequisites.projectFile("data/denmark.csv")), ReadOptions.DEFAULTS)
                    .series()
                    .stream()
                    .filter(series -> series.sex() == Sex.MALE)
                    .flatMap(series -> series.cells().stream())
                    .filter(cell -> cell.age() >= 55 && cell.age() <= 89)
                    .toList();

    private final List<String> history = new ArrayList<>();
    private final List<SeriesAlert> alerts = new ArrayList<>();
    private final List<SeriesCommand> restorations = new ArrayList<>();
    private final Tasks tasks = new Tasks(payload -> payload, () -> 0);
    private final Gate gate = new Gate(Store.inMemory(), this, this);
    private final SeriesData data = new SeriesData(Store.inMemory(), this, this, this::refresh, this::decide);
    private int lastStarted;

    @BeforeEach
    void publishAFirstScale() {
        configure(Map.of());
        release(1974, 2010, 1);
        assertThat(history).containsExactly("live 1", "1 published");
        history.clear();
    }

    @Test
    void heldSettingsStayHeldOnNewDataUntilARejectionPutsTheOldOnesBack() {
        configure(Map.of("long-term-rate", "0.03"));
        release(2011, 2011, 1);
        rule(3, false);
        List.copyOf(restorations).forEach(command -> data.take(SERIES, command));

        assertThat(history).containsExactly("2 held", "2 superseded", "3 held", "3 rejected", "live 4", "4 published");
    }

    @Test
    void anApprovalIsOfOneRefreshAndOfItsFigures() {
        release(2011, 2011, 1.3);
        rule(1, true);
        rule(2, true);
        release(2011, 2011, 1.4);

        assertThat(history).containsExactly("2 held", "live 2", "2 approved", "3 held");
        assertThat(alerts)
                .filteredOn(alert -> alert.kind().equals("shock"))
                .extracting(SeriesAlert::state)
                .containsExactly(SeriesAlert.State.RAISED, SeriesAlert.State.CLEARED, SeriesAlert.State.RAISED);
        assertThat(alerts).extracting(SeriesAlert::kind).containsOnlyOnce("decision-refused");
    }

    private void configure(Map<String, String> more) {
        Map<String, String> values = new HashMap<>(Map.of(
                "models",
                "none",
                "ages",
                "55-89",
                "band-replicates",
                "0",
                "route",
                "none",
                "robustness-models",
                "none"));
        values.putAll(more);
        data.take(SERIES, new SeriesCommand.Configure(InputRules.acceptSettings(null, 0, values), null));
    }

    private void release(int from, int to, double factor) {
        List<Cell> cells = CELLS.stream()
                .filter(cell -> from <= cell.year() && cell.year() <= to)
                .toList();
        long issued = lastStarted;
        for (Cell cell : cells) {
            CellUpdate update = new CellUpdate(
                    cell.year(), cell.age(), factor * cell.deaths(), cell.exposure(), false, false, issued, 0, false);
            data.take(SERIES, new SeriesCommand.Observe(update, "release-" + issued, cells.size()));
        }
    }

    private void rule(int refresh, boolean approve) {
        data.take(
                SERIES, new SeriesCommand.Decide(new StoredDecision(SERIES, refresh, approve, "test", "a test", null)));
    }

    private void refresh(Plan plan) {
        lastStarted = plan.refresh();
        gate.judge(
                        plan,
                        Tasks.of(plan).stream()
                                .map(task -> tasks.work(task).runHere())
                                .toList())
                .runHere()
                .run();
    }

    private void decide(StoredDecision decision) {
        gate.decide(decision, lastStarted);
    }

    private static int numberOf(Payload held) {
        return ((Payload.Encoded) held).bytes()[0];
    }

    @Override
    public Payload recordOf(Assessment held) {
        return Payload.encoded(new byte[] {(byte) held.plan().refresh()});
    }

    @Override
    public void refreshEnded(Assessment refresh) {
        history.add(refresh.plan().refresh() + " " + refresh.status().label());
    }

    @Override
    public void scalePassed(Assessment refresh) {
        history.add("live " + refresh.plan().refresh());
    }

    @Override
    public void scaleApproved(Payload held, StoredDecision approval) {
        history.add("live " + numberOf(held));
    }

    @Override
    public void holdSuperseded(String series, Payload held) {
        history.add(numberOf(held) + " superseded");
    }

    @Override
    public void holdDecided(Payload held, StoredDecision decision) {
        history.add(numberOf(held) + (decision.approve() ? " approved" : " rejected"));
    }

    @Override
    public void changeSettings(String series, Map<String, String> values, String changedBy, String reason, String id) {
        restorations.add(new SeriesCommand.Configure(values, id));
    }

    @Override
    public void alert(SeriesAlert alert) {
        alerts.add(alert);
    }

    @Override
    public Instant now() {
        return Instant.parse("2026-01-01T00:00:00Z");
    }

    @Override
    public void run(String series, Runnable work) {
        work.run();
    }

    @Override
    public void run(String subject, Runnable work, Consumer<String> recovery) {
        work.run();
    }

    @Override
    public void outcome(InputOutcome outcome) {}

    @Override
    public void model(String series, String model, Payload parameters, Payload forecast) {}

    @Override
    public void stability(Assessment refresh) {}

    @Override
    public void outlooks(String population, CatchUp.Side side) {}
}
