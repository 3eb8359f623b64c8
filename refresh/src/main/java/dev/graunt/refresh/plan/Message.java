package dev.graunt.refresh.plan;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** What travels from the window to the gate. The work stage turns a task into a result, acts on a cancellation, and passes the others on. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.WRAPPER_ARRAY)
@JsonSubTypes({
    @JsonSubTypes.Type(value = Plan.class, name = "plan"),
    @JsonSubTypes.Type(value = Task.class, name = "task"),
    @JsonSubTypes.Type(value = JobResult.class, name = "result"),
    @JsonSubTypes.Type(value = StoredDecision.class, name = "ruled"),
    @JsonSubTypes.Type(value = Cancel.class, name = "cancel")
})
public sealed interface Message permits Plan, Task, JobResult, StoredDecision, Cancel {
    String series();
}
