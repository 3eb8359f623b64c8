package dev.graunt.app.client;

import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.graunt.app.cli.OutputOptions;
import dev.graunt.client.SeriesStatus;
import dev.graunt.client.ServiceClient;
import dev.graunt.client.StoredSettings;
import dev.graunt.formats.result.Json;
import dev.graunt.schemas.SeriesId;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code graunt status}. */
@Command(
        description = "Show where every series stands, or one series' refreshes, alerts and settings.",
        footer = {
            "",
            "Examples:",
            "  graunt status",
            "  graunt status denmark.male",
            "  graunt status denmark.male --format json"
        })
public final class StatusCommand implements Callable<Integer> {
    @Parameters(paramLabel = "SERIES", arity = "0..1", description = "Such as denmark.male.")
    private @Nullable String series;

    @Option(names = "--alerts", description = "For one series, give the message of every open warning.")
    private boolean everyAlert;

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private AddressOptions address = new AddressOptions();

    @Override
    public Integer call() {
        SeriesId only = series == null ? null : SeriesId.parse(series);
        return address.withClient(client -> only == null ? showAll(client) : showOne(client, only));
    }

    private int showAll(ServiceClient client) {
        Collection<SeriesStatus> all = SeriesStatus.overview(client);
        if (all.isEmpty()) {
            client.notice("The service has no series yet; 'graunt publish' sends it data.");
        } else if (all.stream().anyMatch(state -> !state.openAlerts().isEmpty())) {
            client.notice(StatusReport.triage(all));
        }
        ArrayNode list = Json.array();
        all.forEach(state -> list.add(StatusReport.summary(state)));
        output.print(StatusReport.overview(all), () -> list);
        return ExitCode.OK;
    }

    private int showOne(ServiceClient client, SeriesId id) {
        SeriesStatus state = SeriesStatus.of(client, id);
        Map<String, String> settings = StoredSettings.read(client, id).values();
        output.print(
                () -> StatusReport.text(state, settings, everyAlert),
                () -> StatusReport.json(state, settings),
                () -> StatusReport.refreshes(state, true));
        return ExitCode.OK;
    }
}
