package dev.graunt.topology.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.refresh.plan.Plan;
import dev.graunt.refresh.state.StoredCalibration;
import dev.graunt.refresh.state.StoredGrid;
import dev.graunt.schemas.InMemoryRegistry;
import dev.graunt.schemas.Topics;
import dev.graunt.topology.wire.ByteStore;
import dev.graunt.topology.wire.Guard;
import dev.graunt.topology.wire.Serdes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FanOutTest {
    private final List<String> keys = new ArrayList<>();
    private long now = 1_000_000;
    private final FanOut fanOut = new FanOut(new Guard(
            ByteStore.inMemory(),
            new Serdes(Topics.DEFAULT, new InMemoryRegistry()),
            () -> now,
            (key, envelope) -> keys.add(key)));

    @Test
    void tasksAreSpreadButInABurst() {
        // The plan, the scale, two models and the decomposition.
        for (int refresh = 0; refresh < FanOut.SPREAD_IN_A_BURST; refresh++) {
            assertThat(send("0")).hasSize(5).doesNotHaveDuplicates();
        }
        assertThat(send("0")).hasSize(5).containsOnly("a.male");
        assertThat(send("100"))
                .filteredOn(key -> key.contains("replicates"))
                .hasSize(4)
                .doesNotHaveDuplicates();
        now += FanOut.BURST_GAP.toMillis();
        assertThat(send("0")).hasSize(5).doesNotHaveDuplicates();
    }

    @Test
    void replicatesThatNewSettingsDropAreCancelledUnderTheirOwnKeys() {
        List<String> replicates =
                send("100").stream().filter(key -> key.contains("replicates")).toList();

        keys.clear();
        fanOut.send(Plan.of("a.male", 2, window("0"), window("100"), null, now));

        assertThat(keys).filteredOn(key -> key.contains("replicates")).isEqualTo(replicates);
    }

    @Test
    void tasksLeaveOneByOneAndDoNotPileUpInTheGuard() {
        Guard guard = new Guard(
                ByteStore.inMemory(),
                new Serdes(Topics.DEFAULT, new InMemoryRegistry()),
                () -> now,
                (key, envelope) -> keys.add(key));

        guard.run("a.male", () -> {
            new FanOut(guard).send(Plan.of("a.male", 1, window("2000"), null, null, now));
            keys.add("the step ends");
        });

        assertThat(keys).hasSize(84).endsWith("the step ends");
    }

    private static StoredCalibration window(String replicates) {
        StoredGrid grid = new StoredGrid(65, 65, 2000, 2000, new byte[8]);
        return new StoredCalibration(grid, grid, Map.of("models", "m1,m5", "bootstrap", replicates), null, null);
    }

    private List<String> send(String replicates) {
        keys.clear();
        fanOut.send(Plan.of("a.male", 1, window(replicates), null, null, now));
        return keys;
    }
}
