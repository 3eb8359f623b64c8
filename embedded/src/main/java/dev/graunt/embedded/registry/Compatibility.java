package dev.graunt.embedded.registry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;

/** What a new version of a subject must be able to do. Backward: read old records. Forward: be read by old readers. */
enum Compatibility {
    NONE(false, false, false),
    BACKWARD(true, false, false),
    BACKWARD_TRANSITIVE(true, false, true),
    FORWARD(false, true, false),
    FORWARD_TRANSITIVE(false, true, true),
    FULL(true, true, false),
    FULL_TRANSITIVE(true, true, true);

    private final boolean backward;
    private final boolean forward;
    private final boolean transitive;

    Compatibility(boolean backward, boolean forward, boolean transitive) {
        this.backward = backward;
        this.forward = forward;
        this.transitive = transitive;
    }

    static Compatibility parse(String name) {
        try {
            return valueOf(name.toUpperCase(Locale.ROOT));
        } catch (IllegalArgumentException e) {
            throw new Refusal(
                    Refusal.INVALID_LEVEL, "The compatibility level must be one of " + Arrays.toString(values()) + ".");
        }
    }

    /** Why the candidate may not follow these versions, oldest first; empty when it may. */
    List<String> objections(Schema candidate, List<Subjects.Version> earlier) {
        List<String> objections = new ArrayList<>();
        for (Subjects.Version old : earlier.subList(transitive ? 0 : Math.max(0, earlier.size() - 1), earlier.size())) {
            if (backward) {
                objections.addAll(unreadable(candidate, old.schema(), "It cannot read version " + old.number()));
            }
            if (forward) {
                objections.addAll(unreadable(old.schema(), candidate, "Version " + old.number() + " cannot read it"));
            }
        }
        return objections;
    }

    private static List<String> unreadable(Schema reader, Schema writer, String what) {
        return SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
                .getResult()
                .getIncompatibilities()
                .stream()
                .map(fault ->
                        what + ": " + fault.getType() + " at " + fault.getLocation() + " (" + fault.getMessage() + ").")
                .toList();
    }
}
