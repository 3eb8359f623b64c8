package dev.graunt.monitoring.webhook;

import dev.graunt.Alert;
import dev.graunt.engine.data.Lineage;
import dev.graunt.monitoring.journal.KafkaClients;
import dev.graunt.schemas.AvroSerde;
import dev.graunt.schemas.BadRecordException;
import dev.graunt.schemas.SchemaRegistry;
import dev.graunt.schemas.Topics;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends each alert to one receiver. The instances that name the same receiver form a consumer group, so one of them
 * sends it, and a restart goes on after the last one sent. A new receiver gets nothing from before it was named.
 */
public final class Webhook implements AutoCloseable {
    /** After a long outage, older alerts are history and not news. */
    static final Duration STALE = Duration.ofHours(24);

    private static final Logger LOG = LoggerFactory.getLogger(Webhook.class);
    private static final Duration POLL = Duration.ofSeconds(1);
    private static final Duration CLOSING = Duration.ofSeconds(2);

    private final Consumer<String, byte[]> consumer;
    private final AvroSerde<Alert> serde;
    private final Courier courier;
    private final Clock clock;
    private final Instant startedAt;
    private final Counter delivered;
    private final Counter failed;
    private final Counter skipped;
    private final Thread thread = new Thread(this::run, "graunt-webhook");
    /** The partitions that had no committed offset: what they held before the start is not sent. */
    private final Set<TopicPartition> unseen = new HashSet<>();

    private volatile boolean closed;

    public static Webhook start(
            URI receiver, Map<String, ?> kafka, Topics topics, SchemaRegistry registry, MeterRegistry meters) {
        String group = topics.prefix() + "webhook-"
                + Lineage.hash(receiver.toString().getBytes(StandardCharsets.UTF_8))
                        .substring(0, 12);
        Courier courier = new Courier(
                receiver,
                Duration.ofSeconds(5),
                List.of(Duration.ofSeconds(1), Duration.ofSeconds(4), Duration.ofSeconds(15)));
        Consumer<String, byte[]> consumer = KafkaClients.consumer(
                kafka, Map.of("group.id", group, "max.poll.records", 1, "metadata.max.age.ms", 5_000));
        Webhook webhook = new Webhook(consumer, topics, registry, courier, meters, Clock.systemUTC());
        webhook.thread.setDaemon(true);
        webhook.thread.start();
        return webhook;
    }

    Webhook(
            Consumer<String, byte[]> consumer,
            Topics topics,
            SchemaRegistry registry,
            Courier courier,
            MeterRegistry meters,
            Clock clock) {
        this.consumer = consumer;
        this.serde = topics.alerts().serde(registry);
        this.courier = courier;
        this.clock = clock;
        this.startedAt = Instant.ofEpochMilli(clock.millis());
        this.delivered = counter(meters, "delivered");
        this.failed = counter(meters, "failed");
        this.skipped = counter(meters, "skipped");
        consumer.subscribe(List.of(topics.alerts().name()), new Assignments());
    }

    /** Shows the counters at zero, so that a rule on them finds them on an instance without a webhook too. */
    public static void registerCounters(MeterRegistry meters) {
        List.of("delivered", "failed", "skipped").forEach(outcome -> counter(meters, outcome));
    }

    private static Counter counter(MeterRegistry meters, String outcome) {
        return Counter.builder("graunt.webhook.alerts")
                .description("Alerts that this instance has handled for the webhook.")
                .tag("outcome", outcome)
                .register(meters);
    }

    private void run() {
        try {
            while (!closed) {
                try {
                    step();
                } catch (RuntimeException e) {
                    if (!closed) {
                        LOG.warn("The webhook cannot follow the alerts: {}", e.getMessage());
                        Thread.sleep(5 * POLL.toMillis());
                    }
                }
            }
        } catch (InterruptedException e) {
            LOG.debug("The webhook stops with an alert in hand, which the next start sends");
        } finally {
            leave();
        }
    }

    private void leave() {
        Thread.interrupted();
        try {
            consumer.close(CloseOptions.timeout(CLOSING));
        } catch (KafkaException e) {
            LOG.debug("The webhook left its group without a word; its share moves on when its session ends", e);
        }
    }

    /** Handles what one poll brings. */
    void step() throws InterruptedException {
        for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
            TopicPartition partition = new TopicPartition(record.topic(), record.partition());
            boolean history;
            try {
                history = !handle(record, partition);
            } catch (RuntimeException e) {
                consumer.seek(partition, record.offset());
                throw e;
            }
            if (!history) {
                commit(Map.of(partition, new OffsetAndMetadata(record.offset() + 1)));
            }
        }
        commitCaughtUp();
    }

    /** False for an alert from before this receiver was named. */
    private boolean handle(ConsumerRecord<String, byte[]> record, TopicPartition partition)
            throws InterruptedException {
        Alert alert;
        try {
            alert = serde.decode(record.value() == null ? new byte[0] : record.value());
        } catch (BadRecordException e) {
            skipped.increment();
            return !unseen.contains(partition);
        }
        if (unseen.contains(partition) && alert.getRaisedAt().isBefore(startedAt)) {
            return false;
        }
        if (alert.getRaisedAt().isBefore(clock.instant().minus(STALE))) {
            skipped.increment();
        } else {
            String id = record.topic() + "/" + record.partition() + "/" + record.offset();
            (courier.deliver(id, alert) ? delivered : failed).increment();
        }
        return true;
    }

    /** Marks where history ends, so that what is raised while no instance runs is sent at the next start. */
    private void commitCaughtUp() {
        Map<TopicPartition, OffsetAndMetadata> ends = new HashMap<>();
        for (TopicPartition partition : unseen) {
            if (consumer.currentLag(partition).orElse(1) == 0) {
                ends.put(partition, new OffsetAndMetadata(consumer.position(partition)));
            }
        }
        if (!ends.isEmpty()) {
            commit(ends);
        }
    }

    private void commit(Map<TopicPartition, OffsetAndMetadata> offsets) {
        try {
            consumer.commitSync(offsets);
        } catch (WakeupException e) {
            // A stop must not lose the note of an alert that has been sent.
            consumer.commitSync(offsets, CLOSING);
        }
        unseen.removeAll(offsets.keySet());
    }

    private final class Assignments implements ConsumerRebalanceListener {
        @Override
        public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
            unseen.addAll(partitions);
            consumer.committed(Set.copyOf(partitions)).forEach((partition, offset) -> {
                if (offset != null) {
                    unseen.remove(partition);
                }
            });
        }

        @Override
        public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
            partitions.forEach(unseen::remove);
        }
    }

    @Override
    public void close() {
        closed = true;
        consumer.wakeup();
        try {
            thread.join(CLOSING.toMillis());
            thread.interrupt();
            thread.join(2 * CLOSING.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
