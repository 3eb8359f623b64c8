package dev.graunt.refresh.output;

import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.function.Consumer;

/** Where the rules put what they have to say, and the time at which they say it. */
public interface Outputs {
    Instant now();

    void alert(SeriesAlert alert);

    void outcome(InputOutcome outcome);

    /** Writes a series' settings as a user would, so that they come back as an input. */
    void changeSettings(String series, Map<String, String> values, String changedBy, String reason, String id);

    /** For a run that nobody else hears of. */
    static Outputs alertsOnly(InstantSource clock, Consumer<SeriesAlert> alerts) {
        return new Outputs() {
            @Override
            public Instant now() {
                return Instant.ofEpochMilli(clock.millis());
            }

            @Override
            public void alert(SeriesAlert alert) {
                alerts.accept(alert);
            }

            @Override
            public void outcome(InputOutcome outcome) {}

            @Override
            public void changeSettings(
                    String series, Map<String, String> values, String changedBy, String reason, String id) {}
        };
    }
}
