package dev.graunt.monitoring.journal;

import org.jspecify.annotations.Nullable;

/** The topics cannot be reached or are not read up to date. The same request may succeed later. */
public final class UnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UnavailableException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
