package dev.graunt.app.client;

import dev.graunt.Refresh;
import dev.graunt.RefreshLineage;
import dev.graunt.app.cli.OutputFormat;
import dev.graunt.app.cli.OutputOptions;
import dev.graunt.client.SeriesStatus;
import dev.graunt.client.ServiceClient;
import dev.graunt.formats.text.Plain;
import dev.graunt.monitoring.view.ScaleRecords;
import dev.graunt.schemas.SeriesId;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code graunt export}. */
@Command(
        description =
                "Write a series' current scale, or that of one refresh, with its settings, warnings and approval.",
        footer = {
            "",
            "Examples:",
            "  graunt export denmark.male --format csv",
            "  graunt export denmark.male --refresh 3 -o scale.xlsx"
        })
public final class ExportCommand implements Callable<Integer> {
    @Parameters(paramLabel = "SERIES", description = "Such as denmark.male.")
    private String series = "";

    @Option(
            names = "--refresh",
            paramLabel = "N",
            description = "The scale of this refresh. One that was never published is marked so.")
    private @Nullable Integer refresh;

    @Mixin
    private OutputOptions output = new OutputOptions(
            OutputFormat.CSV, OutputFormat.LONG_CSV, OutputFormat.JSON, OutputFormat.XTBML, OutputFormat.XLSX);

    @Mixin
    private AddressOptions address = new AddressOptions();

    @Override
    public Integer call() {
        SeriesId id = SeriesId.parse(series);
        return address.withClient(client -> {
            Refresh found = find(client, id);
            String name = "refresh " + found.getLineage().getRefresh() + " of " + id;
            if (found.getCandidate() == null) {
                throw new IllegalArgumentException(
                        name + " failed and has no scale: " + Plain.oneLine(String.join(" ", found.getReasons())));
            }
            if (!SeriesStatus.wasPublished(found)) {
                client.notice("warning: this scale was never published; " + name + " is "
                        + Wording.label(found.getStatus()) + ".");
            }
            output.print(ScaleRecords.export(found, approvalsBefore(client, found.getLineage())));
            return ExitCode.OK;
        });
    }

    /** The last record of the refresh asked for, or else of the last one that was published. */
    private Refresh find(ServiceClient client, SeriesId id) {
        Integer number = refresh;
        AtomicReference<@Nullable Refresh> last = new AtomicReference<>();
        client.readRefreshesBackwards(List.of(id.toString()), record -> {
            if (number == null
                    ? SeriesStatus.wasPublished(record)
                    : record.getLineage().getRefresh() == number) {
                last.set(record);
            }
            return last.get() != null;
        });
        Refresh found = last.get();
        if (found == null) {
            throw new IllegalArgumentException(id
                    + (number == null ? " has no published scale; " : " has no finished refresh " + number + "; ")
                    + latest(client, id));
        }
        return found;
    }

    /** An approved shock stays in the window for decades, so the whole history is read. */
    private static List<ScaleRecords.Approval> approvalsBefore(ServiceClient client, RefreshLineage lineage) {
        List<ScaleRecords.Approval> approvals = new ArrayList<>();
        client.readRefreshesBackwards(List.of(lineage.getSeries()), record -> {
            int number = record.getLineage().getRefresh();
            if (number < lineage.getRefresh()) {
                ScaleRecords.Approval.ofShock(record).ifPresent(approvals::add);
            }
            return number == 1;
        });
        return approvals;
    }

    private static String latest(ServiceClient client, SeriesId id) {
        SeriesStatus state = SeriesStatus.of(client, id);
        return state.running()
                .map(number -> "refresh " + number + " is running")
                .or(() -> state.latest()
                        .map(last -> "its latest refresh, " + last.getLineage().getRefresh() + ", is "
                                + Wording.label(last.getStatus())))
                .orElse("it has had no refresh, and 'graunt status " + id + "' says why");
    }
}
