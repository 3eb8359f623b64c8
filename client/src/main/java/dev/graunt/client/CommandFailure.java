package dev.graunt.client;

import org.jspecify.annotations.Nullable;

/**
 * A failure that is not the input's fault, such as a port in use, told in one sentence. The exit status is 1; bad
 * input throws {@link IllegalArgumentException} and exits with 2.
 */
public final class CommandFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public CommandFailure(String message) {
        super(message);
    }

    public CommandFailure(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
