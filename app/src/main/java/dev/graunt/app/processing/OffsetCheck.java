package dev.graunt.app.processing;

import dev.graunt.client.Cluster;
import dev.graunt.embedded.broker.Partitions;
import dev.graunt.schemas.Topics;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/**
 * Finds the partitions whose offsets Kafka has lost, as it does when a group has been away for a week. The topology
 * would read those from the beginning, and publish old scales again.
 */
final class OffsetCheck {
    private final Cluster cluster;
    private final Admin admin;
    private final String group;
    private final ReadPartitions list;
    private final Set<String> inputs;

    /** A partition's first offset, its next one, and the group's offset if it has one. */
    private record Position(long start, long end, Optional<Long> committed) {
        /** Whether the beginning lies before where the group had come to, given that it has read here. */
        boolean beginningIsOld() {
            return start < end && committed.map(offset -> offset > start).orElse(true);
        }

        /** Kafka ignores an offset beyond the end, which a truncated log leaves behind. */
        boolean hasUsableOffset() {
            return committed.filter(offset -> offset <= end).isPresent();
        }
    }

    OffsetCheck(Cluster cluster, Admin admin, String group) {
        this.cluster = cluster;
        this.admin = admin;
        this.group = group;
        list = new ReadPartitions(cluster, group);
        Topics topics = cluster.topics();
        inputs = Set.of(
                topics.observations().name(),
                topics.settings().name(),
                topics.decisions().name());
    }

    ReadPartitions list() {
        return list;
    }

    /** Why the topology must not start, if it must not. */
    Optional<String> objectionToStart() throws ExecutionException, InterruptedException {
        return objection(positions(readSoFar()), position -> position.beginningIsOld() && !position.hasUsableOffset());
    }

    /** Why these partitions must not be read from the beginning, if they must not. */
    Optional<String> objectionToRewind(Collection<TopicPartition> partitions)
            throws ExecutionException, InterruptedException {
        Set<TopicPartition> read = readSoFar();
        read.retainAll(partitions);
        return objection(positions(read), Position::beginningIsOld);
    }

    private Optional<String> objection(Map<TopicPartition, Position> positions, Predicate<Position> isLost) {
        List<String> lost = positions.entrySet().stream()
                .filter(partition -> isLost.test(partition.getValue()))
                .map(partition -> partition.getKey().toString())
                .sorted()
                .toList();
        return lost.isEmpty()
                ? Optional.empty()
                : Optional.of("Kafka has lost the offsets of the group " + group + " in " + String.join(", ", lost)
                        + ", so old input would be processed a second time; set the group's offsets as"
                        + " docs/operations.md describes, or choose another --topic-prefix.");
    }

    /** The partitions that the group has read. Those that the list lacks are added to it. */
    private Set<TopicPartition> readSoFar() throws ExecutionException, InterruptedException {
        Set<TopicPartition> listed = list.read();
        Set<TopicPartition> read = new HashSet<>(committed(false).keySet());
        if (listed.isEmpty()) {
            read.addAll(readByTheirTraces());
        }
        read.removeAll(listed);
        list.add(read);
        read.addAll(listed);
        return read;
    }

    /**
     * For topics that are older than the list. Kafka Streams deletes what it has read from a repartition topic. And if
     * releases have outcomes while no input has an offset, any record may have been read.
     */
    private Set<TopicPartition> readByTheirTraces() throws ExecutionException, InterruptedException {
        Set<TopicPartition> repartitions = partitionsOf(topic -> StreamsSettings.isRepartitionTopic(group, topic));
        Set<TopicPartition> read = new HashSet<>(repartitions);
        read.retainAll(offsets(repartitions, OffsetSpec.earliest(), IsolationLevel.READ_UNCOMMITTED).entrySet().stream()
                .filter(start -> start.getValue() > 0)
                .map(Map.Entry::getKey)
                .toList());
        // Outcomes first: the input's offsets are committed before them, so those are there when they are asked for.
        boolean hasOutcomes = !withRecords(
                        partitionsOf(cluster.topics().releases().name()::equals))
                .isEmpty();
        if (hasOutcomes && lacksInputs(committed(false)) && lacksInputs(committed(true))) {
            read.addAll(withRecords(repartitions));
            read.addAll(withRecords(partitionsOf(inputs::contains)));
        }
        return read;
    }

    private boolean lacksInputs(Map<TopicPartition, Long> offsets) {
        return offsets.keySet().stream().noneMatch(partition -> inputs.contains(partition.topic()));
    }

    /** Leaves out partitions that exist no longer. */
    private Map<TopicPartition, Position> positions(Set<TopicPartition> partitions)
            throws ExecutionException, InterruptedException {
        if (partitions.isEmpty()) {
            return Map.of();
        }
        Set<TopicPartition> existing =
                partitionsOf(partitions.stream().map(TopicPartition::topic).collect(Collectors.toSet())::contains);
        existing.retainAll(partitions);
        // A partition is listed by the transaction that commits its first offset, which may show a moment later.
        Map<TopicPartition, Long> shown = committed(false);
        Map<TopicPartition, Long> committed = shown.keySet().containsAll(existing) ? shown : committed(true);
        Map<TopicPartition, Long> starts = offsets(existing, OffsetSpec.earliest(), IsolationLevel.READ_UNCOMMITTED);
        Map<TopicPartition, Position> positions = new HashMap<>();
        offsets(existing, OffsetSpec.latest(), IsolationLevel.READ_UNCOMMITTED)
                .forEach((partition, end) -> positions.put(
                        partition,
                        new Position(
                                Objects.requireNonNull(starts.get(partition)),
                                end,
                                Optional.ofNullable(committed.get(partition)))));
        return positions;
    }

    /** The group's offsets; if {@code settled}, once no transaction is about to change them. */
    private Map<TopicPartition, Long> committed(boolean settled) throws ExecutionException, InterruptedException {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        admin.listConsumerGroupOffsets(group, new ListConsumerGroupOffsetsOptions().requireStable(settled))
                .partitionsToOffsetAndMetadata()
                .get()
                .forEach((partition, offset) -> {
                    if (offset != null) {
                        offsets.put(partition, offset.offset());
                    }
                });
        return offsets;
    }

    private List<TopicPartition> withRecords(Set<TopicPartition> partitions)
            throws ExecutionException, InterruptedException {
        Map<TopicPartition, Long> ends = offsets(partitions, OffsetSpec.latest(), IsolationLevel.READ_COMMITTED);
        try (Backlog backlog = new Backlog(cluster)) {
            return ends.entrySet().stream()
                    .filter(end -> backlog.hasRecordOrThrow(end.getKey(), 0, end.getValue()))
                    .map(Map.Entry::getKey)
                    .toList();
        }
    }

    private Map<TopicPartition, Long> offsets(Set<TopicPartition> partitions, OffsetSpec which, IsolationLevel level)
            throws ExecutionException, InterruptedException {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        admin.listOffsets(
                        partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> which)),
                        new ListOffsetsOptions(level))
                .all()
                .get()
                .forEach((partition, found) -> offsets.put(partition, found.offset()));
        return offsets;
    }

    private Set<TopicPartition> partitionsOf(Predicate<String> topics) throws ExecutionException, InterruptedException {
        return Partitions.of(
                admin, admin.listTopics().names().get().stream().filter(topics).toList());
    }
}
