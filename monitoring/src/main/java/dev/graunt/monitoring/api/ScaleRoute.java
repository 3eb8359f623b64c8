package dev.graunt.monitoring.api;

import dev.graunt.Refresh;
import dev.graunt.engine.data.Labelled;
import dev.graunt.engine.data.Lineage;
import dev.graunt.formats.scale.ScaleFormat;
import dev.graunt.formats.scale.ScaleWriter;
import dev.graunt.monitoring.view.Catalogue;
import dev.graunt.monitoring.view.Json;
import dev.graunt.monitoring.view.RefreshSummary;
import dev.graunt.monitoring.view.ScaleRecords;
import dev.graunt.monitoring.view.SeriesSummary;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** The current scale of a series, or that of one refresh, in any export format. */
final class ScaleRoute implements Handler {
    private final Catalogue catalogue;

    ScaleRoute(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    @Override
    public void handle(Context context) throws IOException {
        ScaleFormat format = format(context);
        SeriesSummary series = Requests.series(context, catalogue.views());
        RefreshSummary summary = chosen(context, series);
        String status = Json.label(summary.status());
        context.header("Graunt-Refresh", Integer.toString(summary.refresh())).header("Graunt-Status", status);
        List<ScaleRecords.Approval> approvals = catalogue.views().refreshes(series.id()).stream()
                .filter(earlier -> earlier.refresh() < summary.refresh())
                .flatMap(earlier -> ScaleRecords.Approval.ofShock(earlier).stream())
                .toList();
        String version = String.join(
                " ",
                series.id(),
                Integer.toString(summary.refresh()),
                status,
                summary.updatedAt().toString(),
                approvals.toString(),
                summary.dataHash(),
                summary.settingsHash(),
                summary.engineVersion(),
                format.label());
        if (Validators.isCurrent(context, Lineage.hash(version.getBytes(StandardCharsets.UTF_8)))) {
            return;
        }
        Refresh refresh = catalogue.refresh(summary);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ScaleWriter.write(ScaleRecords.export(refresh, approvals), format, bytes);
        String name = series.id().replaceAll("[^a-z0-9._-]", "_") + "-refresh-" + summary.refresh()
                + (summary.wasPublished() ? "" : "-" + status) + (format == ScaleFormat.LONG_CSV ? "-long" : "")
                + format.fileEnding();
        context.header(
                        "Content-Disposition",
                        (format == ScaleFormat.JSON ? "inline" : "attachment") + "; filename=\"" + name + "\"")
                .contentType(format.mediaType())
                .result(bytes.toByteArray());
    }

    private RefreshSummary chosen(Context context, SeriesSummary series) {
        String number = context.queryParam("refresh");
        RefreshSummary summary =
                number == null ? series.current() : Requests.refresh(series, number, catalogue.views());
        if (summary == null) {
            throw new Refusal(404, series.id() + " has no published scale yet; it is " + series.status());
        }
        if (summary.method() == null) {
            throw new Refusal(404, "refresh " + summary.refresh() + " of " + series.id() + " made no scale");
        }
        return summary;
    }

    private static ScaleFormat format(Context context) {
        try {
            return Labelled.parse(ScaleFormat.class, Objects.requireNonNullElse(context.queryParam("format"), "json"));
        } catch (IllegalArgumentException e) {
            throw new Refusal(400, "format: " + e.getMessage());
        }
    }
}
