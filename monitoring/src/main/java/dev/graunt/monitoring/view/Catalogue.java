package dev.graunt.monitoring.view;

import dev.graunt.CheckResult;
import dev.graunt.ModelForecast;
import dev.graunt.ModelParameters;
import dev.graunt.Refresh;
import dev.graunt.Stability;
import dev.graunt.monitoring.journal.Journal;
import dev.graunt.monitoring.journal.Position;
import dev.graunt.monitoring.journal.UnavailableException;
import dev.graunt.schemas.BadRecordException;
import dev.graunt.schemas.Topic;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;

/** The large records, fetched from where the views say that they are. */
public final class Catalogue {
    private static final long CACHE_BYTES = 32L * 1024 * 1024;

    private final Views views;
    private final RecordCache cache;

    public Catalogue(Views views, Journal journal) {
        this.views = views;
        this.cache = new RecordCache(journal, CACHE_BYTES);
    }

    public Views views() {
        return views;
    }

    public Refresh refresh(RefreshSummary summary) {
        return fetch(views.topics().refreshes(), summary.position());
    }

    public Optional<ModelParameters> parameters(String series, String model) {
        return latest(views.topics().parameters(), series, model);
    }

    public Optional<ModelForecast> forecast(String series, String model) {
        return latest(views.topics().forecasts(), series, model);
    }

    /** By name. */
    public List<ModelSummary> models(String series) {
        return views.positions(views.topics().parameters(), series).keySet().stream()
                .flatMap(model -> parameters(series, model).stream()
                        .map(fit -> ModelSummary.of(fit, forecast(series, model).orElse(null))))
                .toList();
    }

    /** With the checks that are kept under keys of their own, such as the one that joins the two sexes. */
    public Optional<Stability> stability(String series) {
        Topic<Stability> topic = views.topics().stability();
        return latest(topic, series, "").map(stability -> {
            List<CheckResult> checks = new ArrayList<>(stability.getChecks());
            views.positions(topic, series).keySet().stream()
                    .filter(name -> !name.isEmpty())
                    .flatMap(name -> latest(topic, series, name).stream())
                    .forEach(further -> checks.addAll(further.getChecks()));
            stability.setChecks(checks);
            return stability;
        });
    }

    private <T extends SpecificRecord> Optional<T> latest(Topic<T> topic, String series, String name) {
        try {
            return Optional.ofNullable(views.positions(topic, series).get(name))
                    .map(position -> fetch(topic, position));
        } catch (BadRecordException e) {
            // These records are not decoded on arrival. One that is damaged costs its own view and no other.
            return Optional.empty();
        }
    }

    private <T extends SpecificRecord> T fetch(Topic<T> topic, Position position) {
        return views.serde(topic)
                .decode(cache.get(position)
                        .orElseThrow(() ->
                                new UnavailableException("the record at " + position + " has been replaced", null)));
    }
}
