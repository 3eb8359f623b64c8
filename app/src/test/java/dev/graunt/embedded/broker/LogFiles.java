package dev.graunt.embedded.broker;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.kafka.common.record.internal.ControlRecordType;
import org.apache.kafka.common.record.internal.MemoryRecords;
import org.apache.kafka.common.record.internal.RecordBatch;

/**
 * What the files of an embedded broker show of its transactions. It needs no broker, and so reads a paused one too.
 *
 * @param unmarked transactions whose producer went on, under a new epoch, with no marker between. The next marker then
 *     ends both, and a commit shows the records of one that was aborted.
 * @param open the partitions that end in a transaction
 * @param aborted the partitions that hold an abort marker
 * @param reelected the partitions that were written to after a change of leader, which a restart brings about too
 */
public record LogFiles(List<String> unmarked, Set<String> open, Set<String> aborted, Set<String> reelected) {
    public static LogFiles read(Path kafkaFolder) throws IOException {
        LogFiles found = new LogFiles(new ArrayList<>(), new TreeSet<>(), new TreeSet<>(), new TreeSet<>());
        for (Path partition : list(kafkaFolder, "(?!__cluster_metadata).+-\\d+")) {
            found.readPartition(partition);
        }
        return found;
    }

    private void readPartition(Path folder) throws IOException {
        String name = folder.getFileName().toString();
        Map<Long, RecordBatch> firstBatchByProducer = new HashMap<>();
        for (Path segment : list(folder, "\\d+\\.log")) {
            for (RecordBatch batch : batches(segment)) {
                if (batch.partitionLeaderEpoch() > 0) {
                    reelected.add(name);
                }
                if (batch.isControlBatch()) {
                    firstBatchByProducer.remove(batch.producerId());
                    if (ControlRecordType.parse(batch.iterator().next().key()) == ControlRecordType.ABORT) {
                        aborted.add(name);
                    }
                } else if (batch.isTransactional()) {
                    RecordBatch first = firstBatchByProducer.putIfAbsent(batch.producerId(), batch);
                    if (first != null && first.producerEpoch() != batch.producerEpoch()) {
                        unmarked.add(name + ": producer " + first.producerId() + ", epoch " + first.producerEpoch()
                                + ", from offset " + first.baseOffset());
                        firstBatchByProducer.put(batch.producerId(), batch);
                    }
                }
            }
        }
        if (!firstBatchByProducer.isEmpty()) {
            open.add(name);
        }
    }

    private static Iterable<? extends RecordBatch> batches(Path segment) throws IOException {
        try {
            return MemoryRecords.readableRecords(ByteBuffer.wrap(Files.readAllBytes(segment)))
                    .batches();
        } catch (NoSuchFileException deletedMeanwhile) {
            return List.of();
        }
    }

    private static List<Path> list(Path folder, String pattern) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().matches(pattern))
                    .sorted()
                    .toList();
        }
    }
}
