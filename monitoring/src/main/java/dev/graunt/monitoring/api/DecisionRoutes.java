package dev.graunt.monitoring.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.Alert;
import dev.graunt.Decision;
import dev.graunt.Refresh;
import dev.graunt.RefreshStatus;
import dev.graunt.ReleaseOutcome;
import dev.graunt.ReleaseStatus;
import dev.graunt.Ruling;
import dev.graunt.SeriesSettings;
import dev.graunt.engine.data.YearSet;
import dev.graunt.monitoring.journal.Follower;
import dev.graunt.monitoring.journal.Journal;
import dev.graunt.monitoring.view.Json;
import dev.graunt.monitoring.view.RefreshSummary;
import dev.graunt.monitoring.view.SeriesSummary;
import dev.graunt.monitoring.view.Views;
import dev.graunt.schemas.Topic;
import io.javalin.http.Context;
import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * The answers to a held refresh. Each writes one record and gives the topology's answer when that comes, with no
 * thread waiting for it. The topology has the last word: the checks here only spare it requests that are plainly stale.
 */
final class DecisionRoutes {
    static final int MAX_BODY_BYTES = 16 * 1024;

    private static final Duration ANSWER = Duration.ofSeconds(30);
    private static final String PENDING = "pending";
    private static final int MAX_REASON = 2_000;
    private static final int MAX_NAME = 200;

    /** What became of a write: approved, rejected, overlaid, excluded or pending. */
    record Answer(String id, String outcome, String message) {
        int status() {
            return outcome.equals(PENDING) ? 202 : 200;
        }
    }

    private record Request(
            String id,
            SeriesSummary series,
            Map<TopicPartition, Long> read,
            RefreshSummary held,
            String by,
            String reason,
            String years) {}

    private final Views views;
    private final Follower follower;
    private final Journal journal;
    private final Executor executor;

    /** The executor takes the answers off the thread that follows the topics. */
    DecisionRoutes(Views views, Follower follower, Journal journal, Executor executor) {
        this.views = views;
        this.follower = follower;
        this.journal = journal;
        this.executor = executor;
    }

    CompletableFuture<Answer> decide(Context context, Ruling ruling) {
        Request request = read(context);
        String id = request.id();
        Decision decision = new Decision(
                request.series().id(), request.held().refresh(), ruling, request.by(), request.reason(), id);
        Topic<Decision> topic = views.topics().decisions();
        Runnable write = () -> journal.append(
                topic.name(), decision.getSeries(), views.serde(topic).encode(decision));
        return send(request, write, answer -> {
            if (answer instanceof Refresh refresh) {
                String status = Json.label(refresh.getStatus());
                return new Answer(id, status, "Refresh " + decision.getRefresh() + " is " + status + ".");
            }
            throw new Refusal(409, ((Alert) answer).getMessage());
        });
    }

    CompletableFuture<Answer> exclude(Context context) {
        Request request = read(context);
        RefreshSummary held = request.held();
        YearSet shocks = held.shockYears().isEmpty() ? YearSet.of(held.lastYear()) : new YearSet(held.shockYears());
        YearSet years = request.years().isEmpty() ? shocks : years(request.years(), held);
        return change(
                request, "excluded", ShockTreatment.exclude(request.series().settings(), years));
    }

    CompletableFuture<Answer> overlay(Context context) {
        Request request = read(context);
        RefreshSummary held = request.held();
        String years = request.years().isEmpty() ? held.proposedOverlay() : request.years();
        if (years == null) {
            throw new Refusal(
                    409,
                    "refresh " + held.refresh() + " of " + request.series().id()
                            + " proposes no overlay; to set one all the same, give its years");
        }
        return change(
                request, "overlaid", ShockTreatment.overlay(request.series().settings(), years(years, held)));
    }

    private CompletableFuture<Answer> change(Request request, String done, ShockTreatment treatment) {
        SeriesSettings settings = new SeriesSettings(
                request.series().id(), treatment.values(), request.by(), request.reason(), request.id());
        Topic<SeriesSettings> topic = views.topics().settings();
        Runnable write = () -> {
            if (!journal.replace(
                    topic.name(), settings.getSeries(), views.serde(topic).encode(settings), request.read())) {
                throw new Refusal(
                        409,
                        "another change of settings came at the same moment, and no year was " + done + "; look at "
                                + settings.getSeries() + " again");
            }
        };
        return send(request, write, answer -> {
            ReleaseOutcome outcome = (ReleaseOutcome) answer;
            if (outcome.getStatus() == ReleaseStatus.INVALID) {
                throw new Refusal(409, outcome.getMessage());
            }
            return new Answer(request.id(), done, treatment.remark() + outcome.getMessage());
        });
    }

    private static YearSet years(String text, RefreshSummary held) {
        try {
            YearSet years = YearSet.parse(text);
            if (!years.isEmpty()
                    && years.years().stream().allMatch(year -> held.firstYear() <= year && year <= held.lastYear())) {
                return years;
            }
        } catch (IllegalArgumentException e) {
            throw new Refusal(400, "years: " + e.getMessage());
        }
        throw new Refusal(
                400,
                "years must lie in the window " + held.firstYear() + "-" + held.lastYear() + ", got '" + text + "'");
    }

    private Request read(Context context) {
        JsonNode body = body(context);
        String reason = text(body, "reason", MAX_REASON);
        if (reason.isEmpty()) {
            throw new Refusal(400, "a reason is needed");
        }
        String by = text(body, "by", MAX_NAME);
        String years = text(body, "years", MAX_NAME);
        follower.catchUp();
        Map<TopicPartition, Long> read = follower.reached();
        SeriesSummary series = Requests.series(context, views);
        RefreshSummary refresh = Requests.refresh(series, context.pathParam("refresh"), views);
        if (refresh.status() != RefreshStatus.HELD) {
            throw new Refusal(
                    409,
                    "refresh " + refresh.refresh() + " of " + series.id() + " is " + Json.label(refresh.status())
                            + ", not held; the latest is " + series.refresh());
        }
        SeriesSummary.Running later = series.running();
        if (later != null) {
            throw new Refusal(
                    409,
                    "refresh " + later.refresh() + " of " + series.id() + " has started, so refresh "
                            + refresh.refresh() + " can no longer be decided; wait for the new one to end");
        }
        return new Request(
                UUID.randomUUID().toString(), series, read, refresh, by.isEmpty() ? "api" : by, reason, years);
    }

    private static JsonNode body(Context context) {
        String type = Objects.requireNonNullElse(context.contentType(), "");
        if (!type.toLowerCase(Locale.ROOT).startsWith("application/json")) {
            throw new Refusal(415, "the body must be application/json");
        }
        try {
            return Json.MAPPER.readTree(WholeBodies.of(context, Refusal::new));
        } catch (IOException e) {
            throw new Refusal(400, "the body is not valid JSON");
        }
    }

    private static String text(JsonNode body, String field, int longest) {
        if (!body.hasNonNull(field)) {
            return "";
        }
        if (!body.get(field).isTextual() || body.get(field).asText().length() > longest) {
            throw new Refusal(400, field + " is a string of at most " + longest + " characters");
        }
        return body.get(field).asText().strip();
    }

    private CompletableFuture<Answer> send(Request request, Runnable write, Function<SpecificRecord, Answer> reading) {
        CompletableFuture<Optional<SpecificRecord>> answer = new CompletableFuture<>();
        Consumer<SpecificRecord> listener = seen -> {
            if (request.id().equals(answeredBy(seen))) {
                answer.complete(Optional.of(seen));
            }
        };
        views.listen(listener);
        try {
            write.run();
        } catch (RuntimeException e) {
            views.forget(listener);
            throw e;
        }
        Answer pending = new Answer(request.id(), PENDING, "It is recorded, and the topology has not answered yet.");
        return answer.completeOnTimeout(Optional.empty(), ANSWER.toMillis(), TimeUnit.MILLISECONDS)
                .thenApplyAsync(
                        seen -> {
                            views.forget(listener);
                            return seen.map(reading).orElse(pending);
                        },
                        executor);
    }

    /** The id of the write that a record answers. */
    private static @Nullable String answeredBy(SpecificRecord record) {
        if (record instanceof Refresh refresh && refresh.getDecision() != null) {
            return refresh.getDecision().getId();
        }
        if (record instanceof Alert alert && alert.getKind().equals("decision-refused")) {
            return alert.getReference();
        }
        return record instanceof ReleaseOutcome outcome ? outcome.getRelease() : null;
    }
}
