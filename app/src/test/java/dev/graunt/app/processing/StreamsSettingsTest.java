package dev.graunt.app.processing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.graunt.schemas.Topics;
import dev.graunt.topology.GrauntTopology;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StreamsSettingsTest {
    @Test
    void noBatchIsLargerThanATopicTakes() {
        StreamsSettings settings = settings(Map.of());

        settings.keepBatchesWithin(100_000);
        settings.keepBatchesWithin(8 << 20);

        assertThat(settings.withState(Path.of("state"))).containsEntry("producer.batch.size", 100_000);
    }

    @Test
    void aPlainPropertyReplacesADefaultThatHasAPrefix() {
        StreamsSettings settings = settings(Map.of("transaction.timeout.ms", "300000", "compression.type", "zstd"));

        assertThat(settings.transactionTimeout()).isEqualTo(Duration.ofMinutes(5));
        assertThat(settings.withState(Path.of("state")))
                .containsEntry("compression.type", "zstd")
                .doesNotContainKey("producer.compression.type");
    }

    @Test
    void noPropertyWeakensExactlyOnceOrSkipsInput() {
        Map<String, String> user =
                Map.of("processing.guarantee", "at_least_once", "consumer.auto.offset.reset", "latest");

        assertThat(settings(user).withState(Path.of("state")))
                .containsEntry("processing.guarantee", "exactly_once_v2")
                .doesNotContainKey("consumer.auto.offset.reset");
        assertThat(StreamsSettings.ignored(user)).containsExactlyInAnyOrderElementsOf(user.keySet());
    }

    @Test
    void theOtherTimeLimitsFollowTheTransactions() {
        assertThat(settings(Map.of("transaction.timeout.ms", "900000")).withState(Path.of("state")))
                .containsEntry("max.poll.interval.ms", 1_800_000)
                .containsEntry("commit.interval.ms", 3000L);
        assertThat(settings(Map.of("producer.transaction.timeout.ms", "4000")).withState(Path.of("state")))
                .containsEntry("max.poll.interval.ms", 300_000)
                .containsEntry("commit.interval.ms", 500L);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> settings(Map.of("commit.interval.ms", "100000")))
                .withMessageContaining("at most 30000");
    }

    private static StreamsSettings settings(Map<String, String> user) {
        return new StreamsSettings(GrauntTopology.properties(Topics.DEFAULT), user);
    }
}
