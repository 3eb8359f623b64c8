package dev.graunt.topology.wire;

import dev.graunt.engine.Allowance;
import dev.graunt.schemas.BadRecordException;
import dev.graunt.schemas.RegistryException;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells a failure of the work for one series from a failure of what all series rest on. */
public final class Failures {
    private static final Logger LOG = LoggerFactory.getLogger(Failures.class);

    private Failures() {}

    /** Whether the same work may well succeed later or elsewhere, so that it must not be recorded as failed. */
    public static boolean isOutage(Throwable failure) {
        return (failure instanceof KafkaException && !(failure instanceof BadRecordException))
                || failure instanceof RegistryException
                || failure instanceof Codec.NewerFormat;
    }

    /** The engine refuses work with a sentence. Anything else is a fault of ours, and goes to the log as well. */
    public static String describe(String subject, Throwable failure) {
        if ((failure instanceof IllegalArgumentException || failure instanceof Allowance.Exceeded)
                && failure.getMessage() != null) {
            return failure.getMessage();
        }
        LOG.error("Unexpected failure in {}", subject, failure);
        return "unexpected " + failure;
    }
}
