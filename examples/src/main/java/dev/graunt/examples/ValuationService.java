package dev.graunt.examples;

import dev.graunt.PublishedScale;
import dev.graunt.RefreshLineage;
import dev.graunt.schemas.SchemaRegistry;
import dev.graunt.schemas.Topic;
import dev.graunt.schemas.Topics;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.jspecify.annotations.Nullable;

/**
 * Revalues a pension book on each published scale. It keeps no state and joins no group: the topic holds every scale
 * for ever, so each start reads it from the beginning and arrives at the same values.
 */
public final class ValuationService {
    /**
     * The value of one series' pensions, with the refresh that an auditor needs to repeat it.
     *
     * @param change the relative change from the series' valuation before; null for its first
     */
    public record Valuation(
            RefreshLineage lineage, double value, @Nullable Double change) {}

    private final Topic<PublishedScale> scales;
    private final KafkaConsumer<String, PublishedScale> consumer;
    private final PensionBook book;
    private final Map<String, Integer> pins;
    private final Map<String, Double> values = new HashMap<>();

    /**
     * Opens no connection until {@link #run}.
     *
     * @param kafka client properties, bootstrap.servers among them
     * @param pins for a series named here, the one refresh that is used; the others follow the current scale
     */
    public ValuationService(
            Map<String, Object> kafka,
            SchemaRegistry registry,
            Topics topics,
            PensionBook book,
            Map<String, Integer> pins) {
        this.scales = topics.scales();
        this.book = book;
        this.pins = Map.copyOf(pins);
        for (String series : pins.keySet()) {
            if (!book.has(series)) {
                throw new IllegalArgumentException(series + " is pinned, but the book has no pension of that series");
            }
        }
        Map<String, Object> config = new HashMap<>(kafka);
        // Without this a consumer also sees scales from transactions that were rolled back.
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        this.consumer = new KafkaConsumer<>(
                config, new StringDeserializer(), scales.serde(registry).deserializer());
    }

    /** Tells the listener each valuation, until {@link #stop}. */
    public void run(Consumer<Valuation> listener) {
        try (consumer) {
            List<TopicPartition> partitions = consumer.partitionsFor(scales.name()).stream()
                    .map(partition -> new TopicPartition(scales.name(), partition.partition()))
                    .toList();
            if (partitions.isEmpty()) {
                throw new IllegalArgumentException("there is no topic " + scales.name() + "; start Graunt first");
            }
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            while (true) {
                for (ConsumerRecord<String, PublishedScale> record : consumer.poll(Duration.ofSeconds(1))) {
                    revalue(record.value(), listener);
                }
            }
        } catch (WakeupException stopped) {
            // stop() was called.
        }
    }

    /** Ends {@link #run}, from any thread. */
    public void stop() {
        consumer.wakeup();
    }

    private void revalue(PublishedScale scale, Consumer<Valuation> listener) {
        RefreshLineage lineage = scale.getLineage();
        String series = lineage.getSeries();
        Integer pin = pins.get(series);
        if (!book.has(series)) {
            return;
        }
        if (pin == null || pin == lineage.getRefresh()) {
            double value = book.value(series, scale.getScale().getRates());
            Double before = values.put(series, value);
            listener.accept(new Valuation(lineage, value, before == null || before == 0 ? null : value / before - 1));
        } else if (lineage.getRefresh() > pin && !values.containsKey(series)) {
            // Scales are published in the order of their refreshes, so the pinned one can no longer come.
            throw new IllegalArgumentException("refresh " + pin + " of " + series + " was never published");
        }
    }
}
