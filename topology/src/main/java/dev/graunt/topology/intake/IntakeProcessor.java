package dev.graunt.topology.intake;

import dev.graunt.topology.wire.Envelope;
import dev.graunt.topology.wire.Guard;
import dev.graunt.topology.wire.Serdes;
import dev.graunt.topology.wire.Stage;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/** Reads the three input topics as bytes, so that no record can stop the stream before it is looked at. */
public final class IntakeProcessor extends Stage<byte[], byte[]> {
    public IntakeProcessor(Serdes serdes) {
        super(serdes, null);
    }

    @Override
    protected Handler<byte[], byte[]> start(ProcessorContext<String, Envelope> context, Guard guard) {
        Intake intake = new Intake(guard.outbox());
        return record -> {
            RecordMetadata origin = context.recordMetadata().orElseThrow();
            Input input = new Input(
                    origin.topic(),
                    origin.partition(),
                    origin.offset(),
                    record.timestamp(),
                    record.key(),
                    record.value(),
                    record.headers());
            guard.run(input.origin(), () -> intake.take(input), cause -> intake.bury(input, null, cause));
        };
    }
}
