package dev.graunt.app.service;

import dev.graunt.Grid;
import dev.graunt.Refresh;
import dev.graunt.RefreshLineage;
import dev.graunt.RefreshStatus;
import dev.graunt.Sex;
import dev.graunt.client.CommandFailure;
import dev.graunt.client.Outcome;
import dev.graunt.client.Release;
import dev.graunt.client.ServiceClient;
import dev.graunt.engine.data.Cell;
import dev.graunt.formats.counts.CountsReader;
import dev.graunt.formats.counts.ReadOptions;
import dev.graunt.formats.counts.Series;
import dev.graunt.formats.result.Decimals;
import dev.graunt.schemas.SeriesId;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** Publishes the bundled Danish data as it would have come, year by year, and prints each refresh. */
final class Replay {
    private static final int FIRST_YEAR = 1974;
    private static final int END_OF_HISTORY = 2002;
    private static final int LAST_YEAR = 2012;
    private static final double SHOCK = 1.15;
    private static final int AGE_SHOWN = 65;
    private static final Duration TIMEOUT = Duration.ofMinutes(10);

    private final ServiceClient client;
    private final PrintWriter out;
    private final StopSignal stop;
    private final List<Series> denmark = bundled();

    Replay(ServiceClient client, PrintWriter out, StopSignal stop) {
        this.client = client;
        this.out = out;
        this.stop = stop;
    }

    void run(boolean shock) throws InterruptedException {
        print("series", "refresh", "window", "improvement at " + AGE_SHOWN, "value move", "outcome");
        publish("denmark-" + FIRST_YEAR + "-" + END_OF_HISTORY, FIRST_YEAR, END_OF_HISTORY, cell -> cell, "");
        for (int year = END_OF_HISTORY + 1; year <= LAST_YEAR; year++) {
            publish("denmark-" + year, year, year, cell -> cell, "");
        }
        if (shock) {
            int year = LAST_YEAR + 1;
            out.println();
            out.println("Simulated, not real data: " + year + " repeats " + LAST_YEAR + " with 15% more deaths.");
            publish(
                    "simulated-shock-" + year,
                    LAST_YEAR,
                    LAST_YEAR,
                    cell -> new Cell(
                            year, cell.age(), cell.deaths() * SHOCK, cell.exposure(), cell.openAge(), cell.ungrouped()),
                    " (simulated)");
        }
    }

    private void publish(String id, int from, int to, UnaryOperator<Cell> change, String label)
            throws InterruptedException {
        stop.check();
        Map<SeriesId, List<Cell>> cells = new LinkedHashMap<>();
        for (Series series : denmark) {
            cells.put(
                    new SeriesId("denmark", Sex.valueOf(series.sex().name())),
                    series.cells().stream()
                            .filter(cell -> from <= cell.year() && cell.year() <= to)
                            .map(change)
                            .toList());
        }
        List<Outcome> outcomes = new ArrayList<>();
        client.publishAndWait(new Release(id, cells, Instant.now()), TIMEOUT, outcomes::add);
        outcomes.stream()
                .sorted(Comparator.comparing(outcome -> outcome.release().getSeries()))
                .forEach(outcome -> print(outcome, label));
    }

    private void print(Outcome outcome, String label) {
        Refresh refresh = outcome.refresh();
        if (refresh == null || refresh.getStatus() == RefreshStatus.FAILED) {
            throw new CommandFailure("the demo's data gave no scale for "
                    + outcome.release().getSeries() + ": "
                    + (refresh == null ? outcome.release().getMessage() : String.join(" ", refresh.getReasons())));
        }
        RefreshLineage lineage = refresh.getLineage();
        Grid rates = refresh.getCandidate().getRates();
        double improvement =
                rates.getRows().get(AGE_SHOWN - rates.getFirstAge()).get(lineage.getLastYear() - rates.getFirstYear());
        Double move = refresh.getValueMove();
        print(
                lineage.getSeries(),
                lineage.getRefresh(),
                lineage.getFirstYear() + "-" + lineage.getLastYear(),
                Decimals.percent(improvement, 2),
                move == null ? "-" : (move > 0 ? "+" : "") + Decimals.percent(move, 2),
                refresh.getStatus().name().toLowerCase(Locale.ROOT) + label);
        refresh.getReasons().forEach(reason -> out.println("    " + reason));
    }

    private void print(Object... fields) {
        out.println(String.format(Locale.ROOT, "%-15s %7s  %-9s  %17s  %10s  %s", fields));
    }

    private static List<Series> bundled() {
        try (InputStream data = Objects.requireNonNull(Replay.class.getResourceAsStream("/data/denmark.csv"))) {
            Path copy = Files.createTempFile("denmark", ".csv");
            try {
                Files.copy(data, copy, StandardCopyOption.REPLACE_EXISTING);
                return CountsReader.read(List.of(copy), ReadOptions.DEFAULTS).series();
            } finally {
                Files.delete(copy);
            }
        } catch (IOException e) {
            throw new CommandFailure("the bundled data cannot be unpacked into the temporary folder.", e);
        }
    }
}
