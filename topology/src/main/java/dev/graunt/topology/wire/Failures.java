package dev.graunt.topology.wire;

import dev.graunt.schemas.BadRecordException;
import dev.graunt.schemas.RegistryException;
import org.apache.kafka.common.KafkaException;

/** Tells a failure of the work for one series from a failure of what all series rest on. */
public final class Failures {
    private Failures() {}

    /** Whether the same work may well succeed later or elsewhere, so that it must not be recorded as failed. */
    public static boolean isOutage(Throwable failure) {
        return (failure instanceof KafkaException && !(failure instanceof BadRecordException))
                || failure instanceof RegistryException
                || failure instanceof Codec.NewerFormat;
    }
}
