package dev.graunt.app.fault;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.graunt.embedded.broker.Brokers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** A run with faults must commit exactly what an undisturbed one does. docs/operations.md has the commands. */
class FaultSuiteTest {
    /** The logs of a failed run stay. */
    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    @Test
    void noFaultChangesAnything() throws Exception {
        int seeds = Integer.getInteger("graunt.faults.seeds", 1);
        Set<Fault> faults = EnumSet.allOf(Fault.class);
        String only = System.getProperty("graunt.faults.only");
        if (only != null) {
            faults.retainAll(Arrays.stream(only.split(",")).map(Fault::valueOf).toList());
        }
        int records = Undisturbed.results().count();
        try (Brokers brokers = Brokers.start(3, folder.resolve("brokers"))) {
            List<String> failures = Seeds.failures(seeds, seed -> compare(brokers, faults, seed));
            System.out.println(
                    "Fault suite: " + (seeds - failures.size()) + " of " + seeds + " seeded runs passed, each with "
                            + faults.size() + " faults and " + records + " records compared, on three brokers in "
                            + (Brokers.useDocker() ? "containers." : "local processes."));
            assertThat(failures).as("failed runs; their logs are in " + folder).isEmpty();
        }
    }

    @Test
    void theHistoryReachesEveryRuling() throws Exception {
        Map<String, List<JsonNode>> results = Undisturbed.results().byKey();

        assertThat(lastStatuses(results.get("refreshes " + History.APPROVED), 2))
                .containsExactly("HELD", "APPROVED");
        assertThat(lastStatuses(results.get("refreshes " + History.REJECTED), 2))
                .containsExactly("HELD", "REJECTED");
        assertThat(lastStatuses(results.get("refreshes " + History.RECONFIGURED), 2))
                .contains("SUPERSEDED");
        assertThat(results.get("parameters " + History.APPROVED + "/m1")).hasSize(History.SHOCK_REFRESH);
        assertThat(results.get("scales " + History.APPROVED)).hasSizeGreaterThan(10);
        assertThat(results.get("releases " + History.APPROVED))
                .extracting(outcome -> outcome.path("status").asText())
                .contains("REFRESH", "UNCHANGED");
    }

    @Test
    void theComparisonSeesARecordThatIsLostDoubledMovedOrOneBitOut() throws Exception {
        assertThat(differencesAfter(scales -> {})).isEmpty();
        assertThat(differencesAfter(scales -> scales.remove(scales.size() - 1))).hasSize(1);
        assertThat(differencesAfter(scales -> scales.add(scales.get(scales.size() - 1))))
                .hasSize(1);
        assertThat(differencesAfter(scales -> Collections.swap(scales, 2, 3))).hasSize(1);
        assertThat(differencesAfter(scales -> {
                    scales.set(4, scales.get(4).deepCopy());
                    ArrayNode row = (ArrayNode) scales.get(4).at("/scale/rates/rows/10");
                    row.set(20, Math.nextUp(row.get(20).doubleValue()));
                }))
                .hasSize(1);
    }

    private String compare(Brokers brokers, Set<Fault> faults, long seed) throws Exception {
        Results expected = Undisturbed.results();
        try (DisturbedRun run = new DisturbedRun(brokers, faults, seed, folder.resolve("seed-" + seed))) {
            try {
                assertThat(run.run().differencesFrom(expected)).isEmpty();
            } catch (Exception | AssertionError e) {
                throw new AssertionError("after " + run.diary() + ", with the logs in " + folder + ": " + e, e);
            }
            return String.join(", ", run.diary());
        }
    }

    private static List<String> differencesAfter(Consumer<List<JsonNode>> damage) throws Exception {
        Map<String, List<JsonNode>> copy = new HashMap<>(Undisturbed.results().byKey());
        damage.accept(copy.compute("scales " + History.APPROVED, (key, scales) -> new ArrayList<>(scales)));
        return new Results(copy).differencesFrom(Undisturbed.results());
    }

    private static List<String> lastStatuses(List<JsonNode> refreshes, int count) {
        return refreshes.subList(refreshes.size() - count, refreshes.size()).stream()
                .map(refresh -> refresh.path("status").asText())
                .toList();
    }
}
