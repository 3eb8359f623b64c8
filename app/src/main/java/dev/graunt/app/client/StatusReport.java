package dev.graunt.app.client;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.graunt.Alert;
import dev.graunt.Decision;
import dev.graunt.Refresh;
import dev.graunt.RefreshLineage;
import dev.graunt.RefreshStatus;
import dev.graunt.Severity;
import dev.graunt.client.SeriesStatus;
import dev.graunt.engine.setting.ShockSettings;
import dev.graunt.formats.result.Json;
import dev.graunt.formats.result.ResultTable;
import dev.graunt.formats.text.Plain;
import dev.graunt.monitoring.view.ScaleRecords;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The forms in which {@code status} shows series. The JSON uses the HTTP API's names. */
final class StatusReport {
    private static final List<String> CAUSES = List.of("years-dropped", "revised-cells", "years-added", "settings");
    private static final String SHOCK_TREATMENT = "shock-treatment";

    private static final int WARNINGS_IN_FULL = 3;
    private static final int SERIES_NAMED = 10;

    private StatusReport() {}

    static ResultTable overview(Collection<SeriesStatus> all) {
        ResultTable table = new ResultTable(
                        "series", "last year", "refresh", "status", "current scale", "value move", "open alerts")
                .percent(2, "value move");
        for (SeriesStatus state : all) {
            table.row(
                    state.id(),
                    state.latest()
                            .map(refresh -> refresh.getLineage().getLastYear())
                            .orElse(null),
                    state.latest().map(StatusReport::number).orElse(null),
                    status(state)
                            + state.running()
                                    .filter(unused -> state.latest().isPresent())
                                    .map(number -> ", " + number + " running")
                                    .orElse(""),
                    state.current().map(StatusReport::number).orElse(null),
                    state.latest().map(Refresh::getValueMove).orElse(null),
                    state.openAlerts().size());
        }
        return table;
    }

    /** Counts the alerts that need a person apart from the others, and names the first series that have any. */
    static String triage(Collection<SeriesStatus> all) {
        List<SeriesStatus> urgent = all.stream()
                .filter(state -> !state.alertsNeedingPerson().isEmpty())
                .toList();
        return "Open alerts that need a person: "
                + urgent.stream()
                        .mapToInt(state -> state.alertsNeedingPerson().size())
                        .sum() + " of "
                + all.stream().mapToInt(state -> state.openAlerts().size()).sum()
                + (urgent.isEmpty() ? "" : ", on ")
                + Plain.firstOf(urgent.stream().map(SeriesStatus::id).toList(), SERIES_NAMED) + ".";
    }

    static ObjectNode summary(SeriesStatus state) {
        return Json.object()
                .put("id", state.id())
                .put(
                        "lastYear",
                        state.latest()
                                .map(refresh -> refresh.getLineage().getLastYear())
                                .orElse(null))
                .put("refresh", state.latest().map(StatusReport::number).orElse(null))
                .put("status", status(state))
                .put("currentRefresh", state.current().map(StatusReport::number).orElse(null))
                .put("runningRefresh", state.running().orElse(null))
                .put("valueMove", state.latest().map(Refresh::getValueMove).orElse(null))
                .put("openAlerts", state.openAlerts().size())
                .put("alertsNeedingPerson", state.alertsNeedingPerson().size());
    }

    /**
     * A row for each refresh, with its value move by cause. The treatment of shocks is the last column of the full
     * table, where programs may count columns. Otherwise it follows the other causes, if any refresh has it.
     */
    static ResultTable refreshes(SeriesStatus state, boolean full) {
        List<String> causes = new ArrayList<>(CAUSES);
        if (!full && state.refreshes().stream().anyMatch(refresh -> move(refresh, SHOCK_TREATMENT) != null)) {
            causes.add(SHOCK_TREATMENT);
        }
        List<String> header = new ArrayList<>(List.of("refresh", "window", "status", "value move"));
        causes.forEach(cause -> header.add(cause.replace('-', ' ')));
        header.add("updated");
        if (full) {
            header.addAll(List.of("reasons", "shock treatment"));
        }
        ResultTable table = new ResultTable(header).percent(2);
        for (Refresh refresh : state.refreshes()) {
            List<@Nullable Object> row = new ArrayList<>(
                    List.of(number(refresh), Wording.window(refresh.getLineage()), Wording.label(refresh.getStatus())));
            row.add(refresh.getValueMove());
            causes.forEach(cause -> row.add(move(refresh, cause)));
            row.add(Wording.time(refresh.getUpdatedAt()));
            if (full) {
                row.add(String.join(" ", refresh.getReasons()));
                row.add(move(refresh, SHOCK_TREATMENT));
            }
            table.row(row.toArray());
        }
        return table;
    }

    private static @Nullable Double move(Refresh refresh, String cause) {
        return refresh.getAttribution().stream()
                .filter(part -> part.getCause().equals(cause))
                .map(part -> part.getMove())
                .findFirst()
                .orElse(null);
    }

    private static String describeScale(Refresh refresh) {
        String overlaid = refresh.getSettings().get(ShockSettings.OVERLAY_YEARS.key());
        return "refresh " + number(refresh) + ", window " + Wording.window(refresh.getLineage())
                + (overlaid == null ? "" : "; its rates hold the trend and an overlay on " + overlaid);
    }

    static String text(SeriesStatus state, Map<String, String> settings, boolean everyAlert) {
        List<String> lines = new ArrayList<>();
        lines.add("Series         " + state.id());
        if (!state.openAlerts().isEmpty()) {
            lines.add("Need a person  " + needingPerson(state));
        }
        lines.add("Current scale  "
                + state.current().map(StatusReport::describeScale).orElse("none"));
        state.current()
                .map(refresh -> refresh.getLineage().getPeers())
                .ifPresent(peers -> lines.add("Peers          " + peers));
        state.current()
                .map(refresh -> refresh.getLineage().getUngroupedYears())
                .ifPresent(years -> lines.add("Ungrouped      " + years));
        lines.add("Settings       " + Wording.settings(settings));
        state.lastRelease()
                .ifPresent(release -> lines.add(
                        "Last change    " + Wording.time(release.getEndedAt()) + "  " + release.getMessage()));
        state.running().ifPresent(number -> lines.add("Running        refresh " + number));
        if (!state.refreshes().isEmpty()) {
            lines.add("");
            lines.addAll(refreshes(state, false).text().lines().toList());
        }
        for (Refresh refresh : state.refreshes()) {
            section(lines, "Refresh " + number(refresh) + ", " + Wording.label(refresh.getStatus()), remarks(refresh));
        }
        section(lines, "Open alerts", openAlerts(state, everyAlert));
        section(
                lines,
                "Latest notices",
                state.notices().stream()
                        .map(alert -> Wording.time(alert.getRaisedAt()) + " " + line(alert))
                        .toList());
        return lines.stream().map(Plain::oneLine).collect(Collectors.joining("\n", "", "\n"));
    }

    static ObjectNode json(SeriesStatus state, Map<String, String> settings) {
        ObjectNode series = summary(state);
        series.set("settings", json(settings));
        state.lastRelease()
                .ifPresent(release -> series.putObject("lastRelease")
                        .put("release", release.getRelease())
                        .put("status", Wording.label(release.getStatus()))
                        .put("added", release.getAdded())
                        .put("revised", release.getRevised())
                        .put("older", release.getOlder())
                        .put("same", release.getSame())
                        .put("message", release.getMessage()));
        ArrayNode refreshes = series.putArray("refreshes");
        state.refreshes().forEach(refresh -> refreshes.add(json(refresh)));
        series.set("alerts", json(state.openAlerts(), state.alertsNeedingPerson()));
        series.set("notices", json(state.notices(), List.of()));
        return series;
    }

    private static ObjectNode json(Refresh refresh) {
        RefreshLineage lineage = refresh.getLineage();
        ObjectNode node = Json.of(ScaleRecords.lineage(lineage))
                .put("status", Wording.label(refresh.getStatus()))
                .put("valueMove", refresh.getValueMove())
                .put("proposedOverlay", refresh.getProposedOverlay())
                .put("updatedAt", refresh.getUpdatedAt().toString());
        node.set("reasons", Json.of(refresh.getReasons()));
        ArrayNode parts = node.putArray("attribution");
        refresh.getAttribution()
                .forEach(part -> parts.addObject().put("cause", part.getCause()).put("move", part.getMove()));
        node.set("settings", json(refresh.getSettings()));
        node.set("failures", json(refresh.getFailures()));
        Decision decision = refresh.getDecision();
        if (decision == null) {
            node.putNull("decision");
        } else {
            node.putObject("decision")
                    .put("ruling", Wording.label(decision.getRuling()))
                    .put("decidedBy", decision.getDecidedBy())
                    .put("reason", decision.getReason());
        }
        return node;
    }

    private static ArrayNode json(Collection<Alert> alerts, List<Alert> urgent) {
        ArrayNode list = Json.array();
        alerts.forEach(alert -> list.addObject()
                .put("series", alert.getSeries())
                .put("kind", alert.getKind())
                .put("subject", alert.getSubject())
                .put("severity", Wording.label(alert.getSeverity()))
                .put("message", alert.getMessage())
                .put("refresh", alert.getRefresh())
                .put("raisedAt", alert.getRaisedAt().toString())
                .put("needsPerson", urgent.contains(alert)));
        return list;
    }

    private static ObjectNode json(Map<String, String> texts) {
        ObjectNode node = Json.object();
        new TreeMap<>(texts).forEach(node::put);
        return node;
    }

    private static List<String> remarks(Refresh refresh) {
        List<String> remarks = new ArrayList<>(refresh.getReasons());
        new TreeMap<>(refresh.getFailures())
                .forEach((task, cause) -> remarks.add("No result for " + task + ": " + cause));
        Decision decision = refresh.getDecision();
        if (decision != null) {
            remarks.add("Decided by " + decision.getDecidedBy() + ": " + decision.getReason());
        }
        if (refresh.getStatus() == RefreshStatus.HELD) {
            remarks.addAll(Wording.howToDecide(refresh));
        }
        return remarks;
    }

    private static String needingPerson(SeriesStatus state) {
        List<Alert> urgent = state.alertsNeedingPerson();
        return urgent.size() + " of " + state.openAlerts().size() + " open alerts" + (urgent.isEmpty() ? "" : ": ")
                + urgent.stream().map(Alert::getKind).distinct().collect(Collectors.joining(", "));
    }

    /** Critical alerts come first. Nine models can raise a screenful of warnings, which then get a line for each kind. */
    private static List<String> openAlerts(SeriesStatus state, boolean everyAlert) {
        Map<Boolean, List<Alert>> byUrgency = state.openAlerts().stream()
                .collect(Collectors.partitioningBy(alert -> alert.getSeverity() == Severity.CRITICAL));
        List<Alert> warnings = byUrgency.getOrDefault(false, List.of());
        List<String> lines = new ArrayList<>();
        byUrgency.getOrDefault(true, List.of()).forEach(alert -> lines.add(line(alert)));
        if (everyAlert || warnings.size() <= WARNINGS_IN_FULL) {
            warnings.forEach(alert -> lines.add(line(alert)));
            return lines;
        }
        warnings.stream()
                .collect(Collectors.groupingBy(
                        alert -> Wording.label(alert.getSeverity()) + " " + alert.getKind(),
                        TreeMap::new,
                        Collectors.mapping(Alert::getSubject, Collectors.joining(", "))))
                .forEach((kind, subjects) -> lines.add(kind + (subjects.isEmpty() ? "" : ": " + subjects)));
        lines.add("--alerts gives each one's message.");
        return lines;
    }

    private static void section(List<String> lines, String title, List<String> items) {
        if (!items.isEmpty()) {
            lines.add("");
            lines.add(title + ":");
            items.forEach(item -> lines.add("  " + item));
        }
    }

    private static String line(Alert alert) {
        return Wording.label(alert.getSeverity()) + " " + alert.getKind() + ": " + alert.getMessage();
    }

    private static String status(SeriesStatus state) {
        return state.latest()
                .map(refresh -> Wording.label(refresh.getStatus()))
                .orElse(state.running().isPresent() ? "running" : "waiting");
    }

    private static Integer number(Refresh refresh) {
        return refresh.getLineage().getRefresh();
    }
}
