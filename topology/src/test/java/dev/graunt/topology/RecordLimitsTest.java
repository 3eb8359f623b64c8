package dev.graunt.topology;

import static dev.graunt.topology.Driver.TOPICS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.DeadLetter;
import dev.graunt.KeptHeader;
import dev.graunt.schemas.InMemoryRegistry;
import dev.graunt.schemas.Topics;
import dev.graunt.topology.wire.RecordLimits;
import java.nio.file.Path;
import java.util.Map;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On a cluster with small limits, a record that is too large fails its own work and publishes nothing. */
class RecordLimitsTest {
    private static final int SMALL = 12_000;

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"graunt.scales", "graunt.refreshes", "the internal topics"})
    void aRecordBeyondItsTopicsLimitRaisesAnAlertThatNamesTheTopic(String topic) {
        RecordLimits limits = topic.startsWith("graunt.")
                ? new RecordLimits(Topics.MAX_RECORD_BYTES, Map.of(topic, SMALL))
                : new RecordLimits(SMALL, Map.of());
        try (Driver driver = new Driver(folder, new InMemoryRegistry(), limits)) {
            driver.configure();
            driver.release("all", 1, Cells.years(1980, 2002));

            assertThat(driver.scales()).isEmpty();
            assertThat(driver.values(TOPICS.alerts()))
                    .anyMatch(alert -> alert.getMessage().contains("max.message.bytes of " + topic));
        }
    }

    @Test
    void aResultThatIsTooLargeFailsItsModelAtOnceAndTheScaleIsPublished() {
        try (Driver driver = new Driver(folder, new InMemoryRegistry(), new RecordLimits(300_000, Map.of()))) {
            driver.configure("models", "m5", "paths", "20", "horizon", "150");
            driver.release("all", 1, Cells.years(1980, 2002));

            assertThat(driver.history()).containsExactly("1 PUBLISHED");
            assertThat(driver.refreshes().get(0).getFailures().get("m5")).contains("max.message.bytes");
        }
    }

    @Test
    void anAlertOfTheWorkStageReachesTheAlerts() {
        try (Driver driver = new Driver(folder)) {
            driver.sendInternal("tasks", Driver.SERIES, new byte[] {1, 0x7f, 3});

            assertThat(driver.alerts("record-failed")).hasSize(1);
            assertThat(driver.passedOn("results")).isEmpty();
        }
    }

    @Test
    void aDeadLetterIsCutToFitItsTopic() {
        RecordLimits limits = new RecordLimits(
                Topics.MAX_RECORD_BYTES, Map.of(TOPICS.deadLetters().name(), SMALL));
        try (Driver driver = new Driver(folder, new InMemoryRegistry(), limits)) {
            driver.sendBytes(
                    TOPICS.observations(),
                    "k".repeat(SMALL),
                    new byte[SMALL],
                    new RecordHeaders().add("short", null).add("long", new byte[SMALL]));

            assertThat(driver.deadLetters()).singleElement().satisfies(letter -> {
                assertThat(letter).returns(true, DeadLetter::getTruncated);
                assertThat(letter.getHeaders()).containsExactly(new KeptHeader("short", null));
            });
        }
    }
}
