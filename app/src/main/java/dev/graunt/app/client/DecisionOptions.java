package dev.graunt.app.client;

import dev.graunt.Alert;
import dev.graunt.Decision;
import dev.graunt.Refresh;
import dev.graunt.Ruling;
import dev.graunt.client.SeriesStatus;
import dev.graunt.client.ServiceClient;
import dev.graunt.schemas.SeriesId;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What {@code approve} and {@code reject} share, which is all but the ruling. */
final class DecisionOptions {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "SERIES", description = "Such as denmark.male.")
    private String series = "";

    @Option(names = "--refresh", paramLabel = "N", required = true, description = "The number of the held refresh.")
    private int refresh;

    @Option(names = "--reason", paramLabel = "TEXT", required = true, description = "Why, for the record.")
    private String reason = "";

    @Mixin
    private AuthorOption author = new AuthorOption();

    @Option(names = "--wait", hidden = true, description = "A decision always waits for its answer.")
    @SuppressWarnings("UnusedVariable") // Accepted for scripts that pass it to every command.
    private boolean wait;

    @Mixin
    private TimeoutOption timeout = new TimeoutOption();

    @Mixin
    private AddressOptions address = new AddressOptions();

    int decide(Ruling ruling) {
        String id = SeriesId.parse(series).toString();
        if (refresh < 1) {
            throw new IllegalArgumentException("--refresh counts from 1, got " + refresh);
        }
        if (reason.isBlank()) {
            throw new IllegalArgumentException("--reason must say why; it is kept with the decision");
        }
        Decision decision = new Decision(
                id, refresh, ruling, author.name(), reason, UUID.randomUUID().toString());
        Duration patience = timeout.duration();
        return address.withClient(client -> {
            Refresh decided = client.decide(decision, patience);
            spec.commandLine()
                    .getOut()
                    .println(id + ": refresh " + refresh + " " + Wording.label(decided.getStatus())
                            + (SeriesStatus.wasPublished(decided)
                                    ? "; its scale is now the current one"
                                    : "; the current scale stands" + restoredSettings(client, decided)));
            return ExitCode.OK;
        });
    }

    /** The gate says so in the transaction that rejects the refresh. */
    private static String restoredSettings(ServiceClient client, Refresh rejected) {
        List<Alert> alerts = new ArrayList<>();
        client.read(
                client.topics().alerts(), SeriesId.parse(rejected.getLineage().getSeries()), alerts::add);
        return alerts.stream()
                        .anyMatch(alert -> alert.getKind().equals("settings-restored")
                                && Objects.equals(
                                        alert.getRefresh(),
                                        rejected.getLineage().getRefresh()))
                ? ", and its settings are put back, which starts a refresh"
                : "";
    }
}
