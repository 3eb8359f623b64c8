package dev.graunt.refresh.data;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.graunt.refresh.plan.StoredDecision;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A checked input for one series, which is its key. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.WRAPPER_ARRAY)
@JsonSubTypes({
    @JsonSubTypes.Type(value = SeriesCommand.Observe.class, name = "observe"),
    @JsonSubTypes.Type(value = SeriesCommand.Spoil.class, name = "spoil"),
    @JsonSubTypes.Type(value = SeriesCommand.Configure.class, name = "configure"),
    @JsonSubTypes.Type(value = SeriesCommand.Decide.class, name = "decide")
})
public sealed interface SeriesCommand {
    /** A cell, in a release of the given size or, when {@code release} is null, in none. */
    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    record Observe(CellUpdate cell, @Nullable String release, int releaseSize) implements SeriesCommand {}

    /** A record of this release went to the dead letters. */
    record Spoil(String release, String reason) implements SeriesCommand {}

    record Configure(Map<String, String> settings, @Nullable String id) implements SeriesCommand {}

    record Decide(StoredDecision decision) implements SeriesCommand {}
}
