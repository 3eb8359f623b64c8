package dev.graunt.monitoring.api;

import dev.graunt.monitoring.view.RefreshSummary;
import dev.graunt.monitoring.view.SeriesSummary;
import dev.graunt.monitoring.view.Views;
import io.javalin.http.Context;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;

/** Reads the parameters that routes share, and pages lists. */
final class Requests {
    static final int MAX_PAGE = 50_000;

    private Requests() {}

    static SeriesSummary series(Context context, Views views) {
        String id = context.pathParam("id");
        return views.series(id).orElseThrow(() -> new Refusal(404, "there is no series '" + id + "'"));
    }

    static RefreshSummary refresh(SeriesSummary series, String number, Views views) {
        int wanted = integer("refresh", number, 0, Integer.MAX_VALUE);
        boolean forgotten = wanted > 0 && wanted < Objects.requireNonNullElse(series.refresh(), 0);
        return views.refresh(series.id(), wanted)
                .orElseThrow(() -> new Refusal(
                        404,
                        forgotten
                                ? "refresh " + wanted + " of " + series.id()
                                        + " is not among those that the API keeps; 'graunt export' reads it from Kafka"
                                : series.id() + " has no refresh " + number));
    }

    static Optional<String> choice(Context context, String name, List<String> choices) {
        String value = context.queryParam(name);
        if (value != null && !choices.contains(value)) {
            throw new Refusal(400, name + " is one of " + String.join(", ", choices) + ", got '" + value + "'");
        }
        return Optional.ofNullable(value);
    }

    /** Answers with the part of a list that is asked for. The body is a bare array; headers tell of the rest. */
    static void page(Context context, List<?> list) {
        int offset = query(context, "offset", 0, Integer.MAX_VALUE).orElse(0);
        int limit = query(context, "limit", 1, MAX_PAGE).orElse(MAX_PAGE);
        List<?> ordered = new ArrayList<>(list);
        if (choice(context, "order", List.of("asc", "desc")).orElse("asc").equals("desc")) {
            Collections.reverse(ordered);
        }
        int from = Math.min(offset, ordered.size());
        int to = Math.min(from + limit, ordered.size());
        context.header("X-Total-Count", Integer.toString(ordered.size()));
        if (to < ordered.size()) {
            StringJoiner next = new StringJoiner("&", "<" + context.path() + "?", ">; rel=\"next\"");
            context.queryParamMap().forEach((name, values) -> {
                if (!name.equals("offset")) {
                    values.forEach(value -> next.add(encode(name) + "=" + encode(value)));
                }
            });
            context.header("Link", next.add("offset=" + to).toString());
        }
        context.json(ordered.subList(from, to));
    }

    private static Optional<Integer> query(Context context, String name, int least, int most) {
        return Optional.ofNullable(context.queryParam(name)).map(text -> integer(name, text, least, most));
    }

    private static int integer(String name, String text, int least, int most) {
        long value = text.matches("\\d{1,10}") ? Long.parseLong(text) : -1;
        if (value < least || value > most) {
            throw new Refusal(400, name + " is a whole number from " + least + " to " + most + ", got '" + text + "'");
        }
        return (int) value;
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }
}
