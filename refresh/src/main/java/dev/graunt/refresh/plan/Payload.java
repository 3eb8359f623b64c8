package dev.graunt.refresh.plan;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.graunt.engine.bootstrap.ParameterInterval;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.forecast.Experience;
import dev.graunt.engine.forecast.Forecast;
import java.util.List;

/** A large value that the gate passes on unread. Where it is to be stored or sent, the caller encodes it, once. */
public sealed interface Payload {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Payload encoded(byte[] bytes) {
        return new Encoded(bytes);
    }

    /** As it will be published. Only this form is stored. */
    @SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
    record Encoded(@JsonValue byte[] bytes) implements Payload {}

    record Fitted(StoredLineage lineage, Fit fit, List<ParameterInterval> intervals) implements Payload {}

    record Projected(StoredLineage lineage, Forecast forecast, List<Experience> experience) implements Payload {}
}
