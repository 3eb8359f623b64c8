package dev.graunt.schemas;

import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;

/** The bytes are not a record of the expected type, and never will be. */
public final class BadRecordException extends SerializationException {
    private static final long serialVersionUID = 1;

    public BadRecordException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
