package dev.graunt.topology.window;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.graunt.topology.work.Ruled;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A checked input for one series, which is its key. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.WRAPPER_ARRAY)
@JsonSubTypes({
    @JsonSubTypes.Type(value = Command.Observe.class, name = "observe"),
    @JsonSubTypes.Type(value = Command.Spoil.class, name = "spoil"),
    @JsonSubTypes.Type(value = Command.Configure.class, name = "configure"),
    @JsonSubTypes.Type(value = Command.Decide.class, name = "decide")
})
public sealed interface Command {
    /** A cell, in a release of the given size or, when {@code release} is null, in none. */
    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    record Observe(CellUpdate cell, @Nullable String release, int releaseSize) implements Command {}

    /** A record of this release went to the dead letters. */
    record Spoil(String release, String reason) implements Command {}

    record Configure(Map<String, String> settings, @Nullable String id) implements Command {}

    record Decide(Ruled decision) implements Command {}
}
