package dev.graunt.monitoring.webhook;

import dev.graunt.Alert;
import dev.graunt.client.KafkaClients;
import dev.graunt.engine.data.Lineage;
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
import java.time.InstantSource;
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
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends each alert to one receiver. The instances that name the same receiver form a consumer group, so one of them
 * sends it, and a restart goes on after the last one sent. A new receiver gets nothing from before it was named.
 *
 * <p>An alert that is not taken holds back the later ones of its partition, which keeps each series' alerts in order.
 * The partition is paused meanwhile and the polling goes on, so that the instance stays in its group.
 */
public final class Webhook implements AutoCloseable {
    /** After a long outage, older alerts are history and not news. */
    static final Duration STALE = Duration.ofHours(24);

    /** How long after its raising an alert is still tried again. Those that waited behind it are then not yet stale. */
    static final Duration PATIENCE = Duration.ofHours(12);

    private static final Logger LOG = LoggerFactory.getLogger(Webhook.class);
    private static final Duration POLL = Duration.ofSeconds(1);
    private static final Duration CLOSING = Duration.ofSeconds(2);

    private enum Handled {
        /** It is from before this receiver was named. */
        HISTORY,
        DONE,
        NOT_YET
    }

    private final Consumer<String, byte[]> consumer;
    private final AvroSerde<Alert> serde;
    private final Courier courier;
    private final InstantSource clock;
    private final Instant startedAt;
    private final Counter delivered;
    private final Counter failed;
    private final Counter skipped;
    private final Counter retried;
    private final Retries retries = new Retries();
    private final Thread thread = new Thread(this::run, "graunt-webhook");
    /** The partitions that had no committed offset: what they held before the start is not sent. */
    private final Set<TopicPartition> unseen = new HashSet<>();

    private volatile boolean closed;

    public static Webhook start(
            URI receiver, Map<String, ?> kafka, Topics topics, SchemaRegistry registry, MeterRegistry meters) {
        String group = topics.prefix() + "webhook-"
                + Lineage.hash(receiver.toString().getBytes(StandardCharsets.UTF_8))
                        .substring(0, 12);
        Courier courier = new Courier(receiver, Duration.ofSeconds(5));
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
            InstantSource clock) {
        this.consumer = consumer;
        this.serde = topics.alerts().serde(registry);
        this.courier = courier;
        this.clock = clock;
        this.startedAt = Instant.ofEpochMilli(clock.millis());
        this.delivered = counter(meters, "delivered");
        this.failed = counter(meters, "failed");
        this.skipped = counter(meters, "skipped");
        this.retried = retryCounter(meters);
        consumer.subscribe(List.of(topics.alerts().name()), new Assignments());
    }

    /** Shows the counters at zero, so that a rule on them finds them on an instance without a webhook too. */
    public static void registerCounters(MeterRegistry meters) {
        List.of("delivered", "failed", "skipped").forEach(outcome -> counter(meters, outcome));
        retryCounter(meters);
    }

    private static Counter retryCounter(MeterRegistry meters) {
        return Counter.builder("graunt.webhook.retries")
                .description("Posts to the webhook that failed and are to be made again.")
                .register(meters);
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
        consumer.resume(retries.due(clock.instant()));
        ConsumerRecords<String, byte[]> records = consumer.poll(POLL);
        for (TopicPartition partition : records.partitions()) {
            for (ConsumerRecord<String, byte[]> record : records.records(partition)) {
                if (!advance(record, partition)) {
                    break;
                }
            }
        }
        commitCaughtUp();
    }

    /** False when the partition has to wait at this record. */
    private boolean advance(ConsumerRecord<String, byte[]> record, TopicPartition partition)
            throws InterruptedException {
        Handled handled;
        try {
            handled = handle(record, partition);
        } catch (RuntimeException e) {
            consumer.seek(partition, record.offset());
            throw e;
        }
        if (handled == Handled.NOT_YET) {
            consumer.seek(partition, record.offset());
            consumer.pause(List.of(partition));
            if (unseen.contains(partition)) {
                // Otherwise a restart would take this alert for history.
                commit(Map.of(partition, new OffsetAndMetadata(record.offset())));
            }
            return false;
        }
        retries.forget(partition);
        if (handled == Handled.DONE) {
            commit(Map.of(partition, new OffsetAndMetadata(record.offset() + 1)));
        }
        return true;
    }

    private Handled handle(ConsumerRecord<String, byte[]> record, TopicPartition partition)
            throws InterruptedException {
        Alert alert;
        try {
            alert = serde.decode(record.value() == null ? new byte[0] : record.value());
        } catch (BadRecordException e) {
            skipped.increment();
            return unseen.contains(partition) ? Handled.HISTORY : Handled.DONE;
        }
        if (unseen.contains(partition) && alert.getRaisedAt().isBefore(startedAt)) {
            return Handled.HISTORY;
        }
        if (isOlderThan(STALE, alert)) {
            skipped.increment();
            return Handled.DONE;
        }
        String id = record.topic() + "/" + record.partition() + "/" + record.offset();
        Courier.Answer answer = courier.deliver(id, alert);
        if (answer.isTaken()) {
            delivered.increment();
        } else if (answer.mayChange() && !isOlderThan(PATIENCE, alert)) {
            retried.increment();
            if (retries.failed(partition, clock.instant())) {
                LOG.warn(
                        "The webhook at {} did not take the alert {}: {}. It is tried again.",
                        courier.host(),
                        id,
                        answer);
            }
            return Handled.NOT_YET;
        } else {
            failed.increment();
            LOG.warn("The webhook at {} did not take the alert {}: {}. It is given up.", courier.host(), id, answer);
        }
        return Handled.DONE;
    }

    private boolean isOlderThan(Duration age, Alert alert) {
        return alert.getRaisedAt().isBefore(clock.instant().minus(age));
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
            partitions.forEach(retries::forget);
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
