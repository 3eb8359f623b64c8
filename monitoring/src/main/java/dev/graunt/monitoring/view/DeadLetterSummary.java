package dev.graunt.monitoring.view;

import dev.graunt.DeadLetter;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A dead letter without its bytes. */
public record DeadLetterSummary(
        String topic,
        int partition,
        long offset,
        Instant recordTime,
        @Nullable String series,
        String reason) {
    static DeadLetterSummary of(DeadLetter letter) {
        return new DeadLetterSummary(
                letter.getTopic(),
                letter.getPartition(),
                letter.getOffset(),
                letter.getRecordTime(),
                letter.getSeries(),
                letter.getReason());
    }
}
