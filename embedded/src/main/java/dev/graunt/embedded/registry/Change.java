package dev.graunt.embedded.registry;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import org.jspecify.annotations.Nullable;

/** One record of the registry's topic. Applying one twice in a row is the same as applying it once. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Change.NewVersion.class, name = "version"),
    @JsonSubTypes.Type(value = Change.NewLevel.class, name = "compatibility")
})
sealed interface Change {
    /** Null for a change to the whole registry. */
    @Nullable
    String subject();

    record NewVersion(@Override String subject, int version, int id, String schema) implements Change {}

    /** A null level removes the one that was set. */
    record NewLevel(
            @Override @Nullable String subject, @Nullable Compatibility level) implements Change {}
}
