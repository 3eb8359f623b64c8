package dev.graunt.topology.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.junit.jupiter.api.Test;

class IdleCommitTest {
    private long nanos;

    @Test
    void aCommitIsAskedForOnceNoTaskOfTheThreadHasWork() {
        MockProcessorContext<String, Envelope> gate = new MockProcessorContext<>();
        IdleCommit ofGate = new IdleCommit(gate, () -> nanos);
        IdleCommit ofWork = new IdleCommit(new MockProcessorContext<>(), () -> nanos);

        ofGate.busy();
        nanos += Duration.ofSeconds(1).toNanos();
        ofWork.busy();
        assertThat(asksForCommit(gate)).as("while another task is busy").isFalse();

        nanos += Duration.ofMillis(25).toNanos();
        assertThat(asksForCommit(gate)).as("after an empty poll").isTrue();
        assertThat(asksForCommit(gate)).as("with nothing new").isFalse();

        ofGate.busy();
        nanos += Duration.ofMillis(25).toNanos();
        assertThat(asksForCommit(gate)).as("after the next record").isTrue();
    }

    private static boolean asksForCommit(MockProcessorContext<String, Envelope> context) {
        context.resetCommit();
        context.scheduledPunctuators().stream()
                .filter(scheduled -> !scheduled.cancelled())
                .forEach(scheduled -> scheduled.getPunctuator().punctuate(0));
        return context.committed();
    }
}
