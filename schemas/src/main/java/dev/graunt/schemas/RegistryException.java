package dev.graunt.schemas;

import org.jspecify.annotations.Nullable;

/** The registry is down or refuses a request. This says nothing about the record in hand, which must not be dropped. */
public final class RegistryException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean retriable;

    public RegistryException(String message, boolean retriable, @Nullable Throwable cause) {
        super(message, cause);
        this.retriable = retriable;
    }

    /** Whether the same request may succeed later with nothing else changed. */
    public boolean isRetriable() {
        return retriable;
    }
}
