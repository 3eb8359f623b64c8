package dev.graunt.schemas;

import dev.graunt.Alert;
import dev.graunt.DeadLetter;
import dev.graunt.Decision;
import dev.graunt.ModelForecast;
import dev.graunt.ModelParameters;
import dev.graunt.Observation;
import dev.graunt.PublishedScale;
import dev.graunt.Refresh;
import dev.graunt.ReleaseOutcome;
import dev.graunt.SeriesSettings;
import dev.graunt.Stability;
import java.util.List;

/** The topics under one prefix. Unless a method says otherwise, the key is the series. */
public record Topics(String prefix) {
    public static final Topics DEFAULT = new Topics("graunt.");

    /** The size of record that Graunt's topics and producers allow. The largest series stays well below it. */
    public static final int MAX_RECORD_BYTES = 16 * 1024 * 1024;

    public Topics {
        if (!prefix.matches("[A-Za-z0-9][A-Za-z0-9._-]{0,99}")) {
            throw new IllegalArgumentException(
                    "a topic prefix is up to 100 letters, digits, '.', '_' and '-', got '" + prefix + "'");
        }
    }

    /** Any key will do. */
    public Topic<Observation> observations() {
        return new Topic<>(prefix + "observations", Observation.class, Observation.getClassSchema(), false);
    }

    /** A null value puts the series back on the defaults. */
    public Topic<SeriesSettings> settings() {
        return new Topic<>(prefix + "settings", SeriesSettings.class, SeriesSettings.getClassSchema(), true);
    }

    public Topic<Decision> decisions() {
        return new Topic<>(prefix + "decisions", Decision.class, Decision.getClassSchema(), false);
    }

    /** The key is {@code series/model}. A null value means that the latest refresh has no such fit. */
    public Topic<ModelParameters> parameters() {
        return new Topic<>(prefix + "parameters", ModelParameters.class, ModelParameters.getClassSchema(), true);
    }

    /** The key is {@code series/model}. A null value means that the latest refresh has no such forecast. */
    public Topic<ModelForecast> forecasts() {
        return new Topic<>(prefix + "forecasts", ModelForecast.class, ModelForecast.getClassSchema(), true);
    }

    /** The check that joins a population's two sexes is under the key {@code population.male/catch-up}. */
    public Topic<Stability> stability() {
        return new Topic<>(prefix + "stability", Stability.class, Stability.getClassSchema(), true);
    }

    public Topic<ReleaseOutcome> releases() {
        return new Topic<>(prefix + "releases", ReleaseOutcome.class, ReleaseOutcome.getClassSchema(), false);
    }

    public Topic<Refresh> refreshes() {
        return new Topic<>(prefix + "refreshes", Refresh.class, Refresh.getClassSchema(), false);
    }

    public Topic<PublishedScale> scales() {
        return new Topic<>(prefix + "scales", PublishedScale.class, PublishedScale.getClassSchema(), false);
    }

    public Topic<Alert> alerts() {
        return new Topic<>(prefix + "alerts", Alert.class, Alert.getClassSchema(), false);
    }

    /** The key is the record's origin, {@code topic/partition/offset}. */
    public Topic<DeadLetter> deadLetters() {
        return new Topic<>(prefix + "dead-letters", DeadLetter.class, DeadLetter.getClassSchema(), false);
    }

    /** Where the embedded registry keeps its contents. */
    public String schemas() {
        return prefix + "schemas";
    }

    public List<Topic<?>> all() {
        return List.of(
                observations(),
                settings(),
                decisions(),
                parameters(),
                forecasts(),
                stability(),
                releases(),
                refreshes(),
                scales(),
                alerts(),
                deadLetters());
    }
}
