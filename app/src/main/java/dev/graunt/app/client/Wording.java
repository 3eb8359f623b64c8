package dev.graunt.app.client;

import dev.graunt.Refresh;
import dev.graunt.RefreshLineage;
import dev.graunt.RefreshStatus;
import dev.graunt.ReleaseOutcome;
import dev.graunt.ReleaseStatus;
import dev.graunt.client.Outcome;
import dev.graunt.formats.result.Decimals;
import dev.graunt.formats.text.Plain;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import picocli.CommandLine.ExitCode;

/** How the commands word the service's records. */
final class Wording {
    private Wording() {}

    /** TOO_FEW_YEARS is "too-few-years". */
    static String label(Enum<?> symbol) {
        return symbol.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static String window(RefreshLineage lineage) {
        return lineage.getFirstYear() + "-" + lineage.getLastYear();
    }

    static String time(Instant instant) {
        return instant.truncatedTo(ChronoUnit.SECONDS).toString();
    }

    static String move(double fraction) {
        String percent = Decimals.percent(fraction, 2);
        return percent.startsWith("-") ? percent : "+" + percent;
    }

    static String settings(Map<String, String> values) {
        return values.isEmpty()
                ? "the defaults"
                : new TreeMap<>(values)
                        .entrySet().stream()
                                .map(value -> Plain.oneLine(value.getKey() + " = " + value.getValue()))
                                .collect(Collectors.joining(", "));
    }

    static String cells(long count) {
        return count + (count == 1 ? " cell" : " cells");
    }

    static String counts(int added, int revised, int older, int same) {
        return added + " added, " + revised + " revised, " + older + " older, " + same + " same";
    }

    /** A line that starts with the series, then indented lines that explain it. */
    static String outcome(Outcome outcome) {
        ReleaseOutcome release = outcome.release();
        Refresh refresh = outcome.refresh();
        StringBuilder text = new StringBuilder(release.getSeries()).append(": ");
        if (refresh == null) {
            text.append(label(release.getStatus()).replace('-', ' ')).append(", no refresh");
        } else {
            text.append("refresh " + refresh.getLineage().getRefresh() + " " + label(refresh.getStatus()))
                    .append(" (window " + window(refresh.getLineage()))
                    .append(
                            refresh.getValueMove() == null
                                    ? ")"
                                    : ", value move " + move(refresh.getValueMove()) + ")");
        }
        if (release.getAdded() + release.getRevised() + release.getOlder() + release.getSame() > 0) {
            text.append("; cells: ")
                    .append(counts(release.getAdded(), release.getRevised(), release.getOlder(), release.getSame()));
        }
        if (refresh == null) {
            text.append("\n  ").append(Plain.oneLine(release.getMessage()));
        } else {
            // The first sentence says that the refresh has started, and any others are remarks on the figures.
            String[] sentences = release.getMessage().split("\\. ", 2);
            if (sentences.length > 1) {
                text.append("\n  ").append(Plain.oneLine(sentences[1]));
            }
            refresh.getReasons().forEach(reason -> text.append("\n  ").append(Plain.oneLine(reason)));
            if (refresh.getStatus() == RefreshStatus.HELD) {
                howToDecide(refresh).forEach(line -> text.append("\n  ").append(line));
            }
        }
        return text.toString();
    }

    /** A line for each command that answers a hold. */
    static List<String> howToDecide(Refresh held) {
        String series = held.getLineage().getSeries();
        String decide = "To decide: graunt approve|reject " + series + " --refresh "
                + held.getLineage().getRefresh() + " --reason TEXT";
        String years = held.getProposedOverlay();
        return years == null
                ? List.of(decide)
                : List.of(
                        "To let the shock fade: graunt configure " + series + " --overlay-years " + years
                                + " --reason TEXT",
                        decide);
    }

    /** 0 where the service took the input and did its work, whatever the checks then said. */
    static int exitStatus(Outcome outcome) {
        ReleaseStatus status = outcome.release().getStatus();
        Refresh refresh = outcome.refresh();
        return switch (status) {
            case INVALID -> ExitCode.USAGE;
            case STALLED, UNKNOWN -> ExitCode.SOFTWARE;
            case UNCHANGED, TOO_FEW_YEARS -> ExitCode.OK;
            case REFRESH ->
                refresh == null || refresh.getStatus() == RefreshStatus.FAILED ? ExitCode.SOFTWARE : ExitCode.OK;
        };
    }
}
