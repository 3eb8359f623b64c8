package dev.graunt.embedded.broker;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.apache.kafka.common.compress.Compression;
import org.apache.kafka.common.record.internal.ControlRecordType;
import org.apache.kafka.common.record.internal.EndTransactionMarker;
import org.apache.kafka.common.record.internal.MemoryRecords;
import org.apache.kafka.common.record.internal.SimpleRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The fault suite relies on this check, so it is shown partitions whose history is known. */
class LogFilesTest {
    private static final long PRODUCER = 7;

    @TempDir
    Path folder;

    @Test
    void aTransactionThatTheNextOnesMarkerEndsIsFound() throws IOException {
        write("sound-0", records(0), records(0), marker(1, ControlRecordType.ABORT), records(1));
        write("unmarked-0", records(0), records(1), marker(2, ControlRecordType.COMMIT));

        LogFiles files = LogFiles.read(folder);

        assertThat(files.unmarked()).containsExactly("unmarked-0: producer 7, epoch 0, from offset 0");
        assertThat(files.open()).containsExactly("sound-0");
        assertThat(files.aborted()).containsExactly("sound-0");
    }

    private static MemoryRecords records(int epoch) {
        return MemoryRecords.withTransactionalRecords(
                Compression.NONE, PRODUCER, (short) epoch, 0, new SimpleRecord(new byte[1]));
    }

    private static MemoryRecords marker(int epoch, ControlRecordType decision) {
        return MemoryRecords.withEndTransactionMarker(PRODUCER, (short) epoch, new EndTransactionMarker(decision, 0));
    }

    private void write(String partition, MemoryRecords... batches) throws IOException {
        Path segment = Files.createDirectory(folder.resolve(partition)).resolve("00000000000000000000.log");
        try (FileChannel file = FileChannel.open(segment, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            for (MemoryRecords batch : batches) {
                batch.writeFullyTo(file);
            }
        }
    }
}
