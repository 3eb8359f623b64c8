package dev.graunt.app.check;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.graunt.CheckResult;
import dev.graunt.Refresh;
import dev.graunt.RefreshLineage;
import dev.graunt.RefreshStatus;
import dev.graunt.formats.result.Json;
import dev.graunt.formats.result.ResultTable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** What {@code graunt check} prints. */
record CheckReport(List<Replay.Step> steps) {
    /** Each refresh's outcome and findings, as sentences. */
    String findings(boolean all) {
        StringBuilder text = new StringBuilder();
        for (Replay.Step step : steps) {
            Refresh refresh = step.refresh();
            List<CheckResult> fired =
                    step.checks().stream().filter(Replay::fired).toList();
            text.append(text.isEmpty() ? "" : "\n")
                    .append(refresh.getLineage().getSeries() + ", " + window(refresh.getLineage()) + ": "
                            + label(refresh.getStatus()) + "; " + fired.size() + " of "
                            + Replay.rates(List.of(step)).stream()
                                    .mapToLong(Replay.Rate::made)
                                    .sum() + " checks fired\n");
            if (refresh.getStatus() == RefreshStatus.FAILED) {
                refresh.getReasons().forEach(reason -> text.append(line("failed", "scale", reason)));
            }
            refresh.getFailures().entrySet().stream()
                    .sorted(Map.Entry.comparingByKey())
                    .forEach(failure -> text.append(line("failed", failure.getKey(), failure.getValue())));
            (all ? step.checks() : fired)
                    .forEach(check ->
                            text.append(line(label(check.getVerdict()), check.getCheck(), check.getMessage())));
        }
        return text.toString();
    }

    /** A row for each refresh, then one for each check. */
    String summary() {
        ResultTable refreshes =
                new ResultTable("series", "window", "status", "value move", "alerts opened").percent(2, "value move");
        for (Replay.Step step : steps) {
            Refresh refresh = step.refresh();
            refreshes.row(
                    refresh.getLineage().getSeries(),
                    window(refresh.getLineage()),
                    label(refresh.getStatus()),
                    refresh.getValueMove(),
                    step.opened().stream()
                            .map(alert -> alert.getKind() + " (" + alert.getSubject() + ")")
                            .collect(Collectors.joining(", ")));
        }
        ResultTable rates = new ResultTable("check", "findings", "fired", "alerts").percent(1, "fired");
        Replay.rates(steps)
                .forEach(rate ->
                        rates.row(rate.check(), rate.made(), (double) rate.fired() / rate.made(), rate.alerts()));
        return refreshes.text() + "\n" + rates.text();
    }

    ResultTable table() {
        ResultTable table = new ResultTable(
                "series", "firstYear", "lastYear", "check", "subject", "measure", "threshold", "verdict", "message");
        for (Replay.Step step : steps) {
            RefreshLineage lineage = step.refresh().getLineage();
            for (CheckResult check : step.checks()) {
                table.row(
                        lineage.getSeries(),
                        lineage.getFirstYear(),
                        lineage.getLastYear(),
                        check.getCheck(),
                        check.getSubject(),
                        check.getMeasure(),
                        check.getThreshold(),
                        label(check.getVerdict()),
                        check.getMessage());
            }
        }
        return table;
    }

    ObjectNode json() {
        ObjectNode document = Json.object();
        ArrayNode refreshes = document.putArray("refreshes");
        for (Replay.Step step : steps) {
            Refresh refresh = step.refresh();
            ObjectNode node = refreshes
                    .addObject()
                    .put("series", refresh.getLineage().getSeries())
                    .put("firstYear", refresh.getLineage().getFirstYear())
                    .put("lastYear", refresh.getLineage().getLastYear())
                    .put("status", label(refresh.getStatus()))
                    .put("valueMove", refresh.getValueMove())
                    .put("alertsOpened", step.opened().size());
            node.set("reasons", Json.of(refresh.getReasons()));
            refresh.getFailures().forEach(node.putObject("failures")::put);
            ArrayNode checks = node.putArray("checks");
            step.checks()
                    .forEach(check -> checks.addObject()
                            .put("check", check.getCheck())
                            .put("subject", check.getSubject())
                            .put("measure", check.getMeasure())
                            .put("threshold", check.getThreshold())
                            .put("verdict", label(check.getVerdict()))
                            .put("message", check.getMessage()));
        }
        return document;
    }

    private static String line(String verdict, String check, String message) {
        return String.format(Locale.ROOT, "  %-7s %-19s %s\n", verdict, check, message);
    }

    private static String window(RefreshLineage lineage) {
        return lineage.getFirstYear() + "-" + lineage.getLastYear();
    }

    private static String label(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }
}
