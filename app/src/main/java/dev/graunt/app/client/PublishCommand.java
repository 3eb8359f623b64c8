package dev.graunt.app.client;

import dev.graunt.app.cli.Progress;
import dev.graunt.client.Outcome;
import dev.graunt.client.Release;
import dev.graunt.client.ReleasePreview;
import dev.graunt.client.ServiceClient;
import dev.graunt.engine.data.Cell;
import dev.graunt.refresh.output.InputOutcome;
import dev.graunt.schemas.SeriesId;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code graunt publish}. */
@Command(
        description = {
            "Send files of deaths and exposures to a running service, as one release.",
            "All of it is checked before any of it is sent. Totals are sent only with --sex total, or where the files"
                    + " have nothing else."
        },
        footer = {
            "",
            "Examples:",
            "  graunt publish data/denmark.csv --population denmark --wait",
            "  graunt publish Deaths_1x1.txt Exposures_1x1.txt --population usa --dry-run",
            "  graunt publish 2024.xlsx --population scheme --as-of 2025-03-31 --years 2024"
        })
public final class PublishCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ReleasePlanner planner = new ReleasePlanner();

    @Option(names = "--dry-run", description = "Send nothing; count the cells that would be added or revised.")
    private boolean dryRun;

    @Option(names = "--wait", description = "Wait for each series' outcome, and print it.")
    private boolean wait;

    @Mixin
    private TimeoutOption timeout = new TimeoutOption();

    @Mixin
    private AddressOptions address = new AddressOptions();

    @Override
    public Integer call() {
        Duration patience = timeout.duration();
        ReleasePlanner.Plan plan = planner.plan(Instant.now());
        Release release = plan.release();
        return address.withClient(client -> {
            client.notice((dryRun ? "Would send " : "Sending release " + release.id() + ": ")
                    + Wording.cells(release.size()) + " of " + release.cells().size() + " series, as of "
                    + Wording.time(release.asOf()) + " (" + plan.dateSource() + ").");
            if (dryRun) {
                return preview(client, release);
            }
            return wait ? publishAndWait(client, release, patience) : publish(client, release);
        });
    }

    private int publish(ServiceClient client, Release release) {
        send(client, release);
        release.cells()
                .forEach((series, cells) -> out().println(series + ": sent " + Wording.cells(cells.size()) + " (years "
                        + ReleasePlanner.span(cells, Cell::year) + ", ages " + ReleasePlanner.span(cells, Cell::age)
                        + ")"));
        return ExitCode.OK;
    }

    private int publishAndWait(ServiceClient client, Release release, Duration patience) {
        List<Outcome> outcomes = client.sendAndWait(
                () -> send(client, release), release.id(), release.cells().keySet(), patience, outcome -> {
                    out().println(Wording.outcome(outcome));
                    out().flush();
                });
        if (outcomes.stream().anyMatch(outcome -> outcome.release().getOlder() > 0)) {
            explainOlder(client);
        }
        return outcomes.stream().mapToInt(Wording::exitStatus).max().orElseThrow();
    }

    private void send(ServiceClient client, Release release) {
        try (Progress progress = Progress.start(spec.commandLine().getErr(), "Cells sent", release.size())) {
            client.publish(release, progress::step);
        }
    }

    private int preview(ServiceClient client, Release release) {
        Map<SeriesId, InputOutcome.Counts> preview = ReleasePreview.of(client, release);
        preview.forEach((series, cells) -> out().println(series + ": dry run, nothing sent; cells: "
                + Wording.counts(cells.added(), cells.revised(), cells.older(), cells.same())));
        if (preview.values().stream().anyMatch(cells -> cells.older() > 0)) {
            explainOlder(client);
        }
        return ExitCode.OK;
    }

    private static void explainOlder(ServiceClient client) {
        client.notice(
                "Cells counted as older are ignored, because the stored ones were issued later; a later --as-of replaces those.");
    }

    private PrintWriter out() {
        return spec.commandLine().getOut();
    }
}
