package dev.graunt.refresh.data;

import dev.graunt.engine.refresh.AllSettings;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The rules for input records that the service's readers share. The topology, the command line and monitoring each read
 * the topic of settings, and must pass over the very same records. Each method throws
 * {@link IllegalArgumentException} with the first fault.
 */
public final class InputRules {
    /** The longest key or value that is read. A real one is a thousand times shorter. */
    public static final int MAX_BYTES = 256 * 1024;

    public static final int MAX_ID_LENGTH = 200;

    private InputRules() {}

    /** The values that a record of settings, whose encoded value has so many bytes, puts in force. */
    public static Map<String, String> acceptSettings(@Nullable String id, int bytes, Map<String, String> values) {
        checkSize(bytes);
        checkId("id", id);
        return AllSettings.parse(values).toStore();
    }

    public static void checkSize(int bytes) {
        if (bytes > MAX_BYTES) {
            throw new IllegalArgumentException("the value has " + bytes + " bytes, and the limit is " + MAX_BYTES);
        }
    }

    public static void checkId(String field, @Nullable String id) {
        if (id != null) {
            checkText(field, id, MAX_ID_LENGTH);
        }
    }

    public static void checkText(String field, String text, int limit) {
        if (text.isBlank() || text.length() > limit) {
            throw new IllegalArgumentException(field + " must not be blank or longer than " + limit + " characters");
        }
    }
}
