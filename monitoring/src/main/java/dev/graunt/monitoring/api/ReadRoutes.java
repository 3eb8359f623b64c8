package dev.graunt.monitoring.api;

import dev.graunt.monitoring.track.TrackRecords;
import dev.graunt.monitoring.view.AlertSummary;
import dev.graunt.monitoring.view.Catalogue;
import dev.graunt.monitoring.view.Json;
import dev.graunt.monitoring.view.Views;
import io.javalin.http.Context;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** The lists and records that are answered as they stand. */
final class ReadRoutes {
    private final Catalogue catalogue;
    private final Views views;
    private final TrackRecords trackRecords;

    ReadRoutes(Catalogue catalogue, TrackRecords trackRecords) {
        this.trackRecords = trackRecords;
        this.catalogue = catalogue;
        this.views = catalogue.views();
    }

    void allSeries(Context context) {
        boolean waiting = Requests.choice(context, "waiting", List.of("true", "false"))
                .map(Boolean::parseBoolean)
                .orElse(false);
        Requests.page(
                context,
                views.series().stream()
                        .filter(series -> waiting || series.latest() != null)
                        .toList());
    }

    void series(Context context) {
        context.json(Requests.series(context, views));
    }

    void refreshes(Context context) {
        Requests.page(context, views.refreshes(id(context)));
    }

    void refresh(Context context) {
        context.json(catalogue.refresh(
                Requests.refresh(Requests.series(context, views), context.pathParam("refresh"), views)));
    }

    void releases(Context context) {
        Requests.page(context, views.releases(id(context)));
    }

    void models(Context context) {
        Requests.page(context, catalogue.models(id(context)));
    }

    void parameters(Context context) {
        ofModel(context, "fit", catalogue::parameters);
    }

    void forecast(Context context) {
        ofModel(context, "forecast", catalogue::forecast);
    }

    void stability(Context context) {
        String id = id(context);
        context.json(catalogue.stability(id).orElseThrow(() -> new Refusal(404, id + " has no stability results")));
    }

    void trackRecord(Context context) {
        context.json(trackRecords.of(id(context)));
    }

    void alerts(Context context) {
        String series = context.queryParam("series");
        Optional<String> state = Requests.choice(
                context,
                "state",
                Stream.of(AlertSummary.State.values()).map(Json::label).toList());
        Requests.page(
                context,
                views.alerts().stream()
                        .filter(alert -> series == null || alert.series().equals(series))
                        .filter(alert -> state.isEmpty() || state.get().equals(Json.label(alert.state())))
                        .toList());
    }

    void deadLetters(Context context) {
        Requests.page(context, views.deadLetters());
    }

    private void ofModel(Context context, String what, BiFunction<String, String, Optional<?>> lookUp) {
        String id = id(context);
        String model = context.pathParam("model");
        context.json(lookUp.apply(id, model)
                .orElseThrow(() -> new Refusal(404, id + " has no " + what + " of the model '" + model + "'")));
    }

    private String id(Context context) {
        return Requests.series(context, views).id();
    }
}
