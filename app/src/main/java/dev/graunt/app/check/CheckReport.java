package dev.graunt.app.check;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.graunt.engine.check.Finding;
import dev.graunt.formats.result.Json;
import dev.graunt.formats.result.ResultTable;
import dev.graunt.refresh.gate.Assessment;
import dev.graunt.refresh.plan.StoredLineage;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What {@code graunt check} prints. */
record CheckReport(List<Replay.Step> steps) {
    /** Each refresh's outcome and findings, as sentences. */
    String findings(boolean all) {
        StringBuilder text = new StringBuilder();
        for (Replay.Step step : steps) {
            List<Finding> fired = step.checks().stream().filter(Finding::fired).toList();
            text.append(text.isEmpty() ? "" : "\n")
                    .append(step.lineage().series() + ", " + window(step.lineage()) + ": "
                            + label(step.status()) + "; " + fired.size() + " of "
                            + Replay.rates(List.of(step)).stream()
                                    .mapToLong(Replay.Rate::made)
                                    .sum() + " checks fired\n");
            if (step.status() == Assessment.Status.FAILED) {
                step.reasons().forEach(reason -> text.append(line("failed", "scale", reason)));
            }
            step.failures().forEach((subject, cause) -> text.append(line("failed", subject, cause)));
            (all ? step.checks() : fired)
                    .forEach(check -> text.append(line(label(check.verdict()), check.check(), check.message())));
        }
        return text.toString();
    }

    /** A row for each refresh, then one for each check. */
    String summary() {
        ResultTable refreshes =
                new ResultTable("series", "window", "status", "value move", "alerts opened").percent(2, "value move");
        for (Replay.Step step : steps) {
            refreshes.row(
                    step.lineage().series(),
                    window(step.lineage()),
                    label(step.status()),
                    step.valueMove(),
                    step.opened().stream()
                            .map(alert -> alert.kind() + " (" + alert.subject() + ")")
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
            StoredLineage lineage = step.lineage();
            for (Finding check : step.checks()) {
                table.row(
                        lineage.series(),
                        lineage.firstYear(),
                        lineage.lastYear(),
                        check.check(),
                        check.subject(),
                        measure(check),
                        check.threshold(),
                        label(check.verdict()),
                        check.message());
            }
        }
        return table;
    }

    ObjectNode json() {
        ObjectNode document = Json.object();
        ArrayNode refreshes = document.putArray("refreshes");
        for (Replay.Step step : steps) {
            ObjectNode node = refreshes
                    .addObject()
                    .put("series", step.lineage().series())
                    .put("firstYear", step.lineage().firstYear())
                    .put("lastYear", step.lineage().lastYear())
                    .put("status", label(step.status()))
                    .put("valueMove", step.valueMove())
                    .put("alertsOpened", step.opened().size());
            node.set("reasons", Json.of(step.reasons()));
            step.failures().forEach(node.putObject("failures")::put);
            ArrayNode checks = node.putArray("checks");
            step.checks()
                    .forEach(check -> checks.addObject()
                            .put("check", check.check())
                            .put("subject", check.subject())
                            .put("measure", measure(check))
                            .put("threshold", check.threshold())
                            .put("verdict", label(check.verdict()))
                            .put("message", check.message()));
        }
        return document;
    }

    private static @Nullable Double measure(Finding finding) {
        return Double.isFinite(finding.measure()) ? finding.measure() : null;
    }

    private static String line(String verdict, String check, String message) {
        return String.format(Locale.ROOT, "  %-7s %-19s %s\n", verdict, check, message);
    }

    private static String window(StoredLineage lineage) {
        return lineage.firstYear() + "-" + lineage.lastYear();
    }

    private static String label(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }
}
