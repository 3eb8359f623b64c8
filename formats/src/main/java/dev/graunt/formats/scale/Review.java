package dev.graunt.formats.scale;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the service did with a scale.
 *
 * @param status such as "published", "held" or "approved"
 * @param published whether the scale went out for use
 * @param heldFor why it is or was held
 */
public record Review(
        String status,
        boolean published,
        List<String> heldFor,
        @Nullable Decision decision) {
    /** How the first note of a scale that never went out starts, in the exports of every version. */
    public static final String NOT_PUBLISHED = "Not published";

    /** Who approved or rejected a held scale, when and why. */
    public record Decision(String by, Instant at, String reason) {}

    public Review {
        heldFor = List.copyOf(heldFor);
    }
}
