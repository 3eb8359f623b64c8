package dev.graunt.monitoring.view;

import dev.graunt.CheckResult;
import dev.graunt.CheckVerdict;
import dev.graunt.Decision;
import dev.graunt.Refresh;
import dev.graunt.RefreshLineage;
import dev.graunt.RefreshStatus;
import dev.graunt.ScaleBand;
import dev.graunt.ScaleRange;
import dev.graunt.ScaleTable;
import dev.graunt.WindowCounts;
import dev.graunt.engine.check.HoldingChecks;
import dev.graunt.engine.data.Lineage;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.peer.Population;
import dev.graunt.engine.refresh.AllSettings;
import dev.graunt.engine.scale.Scale;
import dev.graunt.engine.scale.SettingsInUse;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.setting.WindowSettings;
import dev.graunt.formats.scale.Review;
import dev.graunt.formats.scale.ScaleExport;
import dev.graunt.formats.scale.ScaleYears;
import dev.graunt.records.Grids;
import dev.graunt.schemas.SeriesId;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** From the records on the topics to the values that the engine and the scale writers take. */
public final class ScaleRecords {
    /** The record names a scale's missing years in this note alone. */
    private static final Pattern MISSING_YEARS_NOTE = Pattern.compile("The data of (\\d[\\d,-]*) are missing");

    private static final String MISSING_YEARS_CHECK = "missing-years";

    private static final String NO_RANGE =
            "This scale has no range, as an earlier version of Graunt made it. The range comes with the next refresh.";

    /** An approval, with the shock years that it let into the scale. */
    public record Approval(int refresh, List<Integer> shockYears, Decision decision, Instant at) {
        /** None unless the refresh was approved with a shock in it. */
        public static Optional<Approval> ofShock(Refresh refresh) {
            return ofShock(
                    refresh.getLineage().getRefresh(),
                    refresh.getStatus(),
                    refresh.getShockYears(),
                    refresh.getDecision(),
                    refresh.getUpdatedAt());
        }

        public static Optional<Approval> ofShock(RefreshSummary refresh) {
            return ofShock(
                    refresh.refresh(), refresh.status(), refresh.shockYears(), refresh.decision(), refresh.updatedAt());
        }

        private static Optional<Approval> ofShock(
                int refresh, RefreshStatus status, List<Integer> years, @Nullable Decision decision, Instant at) {
            return status == RefreshStatus.APPROVED && decision != null && !years.isEmpty()
                    ? Optional.of(new Approval(refresh, List.copyOf(years), decision, at))
                    : Optional.empty();
        }
    }

    private ScaleRecords() {}

    /**
     * A refresh's scale with all that its export says.
     *
     * @param approvals those of the series' earlier refreshes, in any order
     */
    public static ScaleExport export(Refresh refresh, List<Approval> approvals) {
        Scale scale = scale(refresh);
        Lineage lineage = lineage(refresh.getLineage());
        SeriesId id = SeriesId.parse(refresh.getLineage().getSeries());
        List<String> warnings = new ArrayList<>();
        notPublished(refresh).ifPresent(warnings::add);
        warnings.addAll(firedChecks(refresh));
        refresh.getChecks().stream()
                .filter(check -> check.getSubject().equals(HoldingChecks.SUBJECT)
                        && "off".equals(refresh.getSettings().get("check-" + check.getCheck())))
                .forEach(check -> warnings.add("The check " + check.getCheck() + " was switched off."));
        ScaleYears years = null;
        try {
            years = years(refresh, lineage.window());
        } catch (IllegalArgumentException e) {
            warnings.add("The years used are not known, as this version cannot read a stored setting: " + e.getMessage()
                    + ".");
        }
        warnings.addAll(approvedShocks(
                refresh, years == null ? lineage.window()::contains : years.used()::contains, approvals));
        Decision decision = refresh.getDecision();
        return new ScaleExport(
                scale,
                lineage,
                id.population(),
                Sex.valueOf(id.sex().name()),
                years,
                settings(refresh),
                warnings,
                new Review(
                        Json.label(refresh.getStatus()),
                        notPublished(refresh).isEmpty(),
                        refresh.getReasons(),
                        decision == null
                                ? null
                                : new Review.Decision(
                                        decision.getDecidedBy(), refresh.getUpdatedAt(), decision.getReason())));
    }

    /** What the checks on the scale itself found. Those on the models are left out. */
    public static List<String> firedChecks(Refresh refresh) {
        return refresh.getChecks().stream()
                .filter(check -> check.getSubject().equals(HoldingChecks.SUBJECT))
                .filter(check -> check.getVerdict() == CheckVerdict.HOLD || check.getVerdict() == CheckVerdict.WARN)
                .map(CheckResult::getMessage)
                .toList();
    }

    /** A refresh's scale. One that never went out for use says so in its first note, which every export carries. */
    public static Scale scale(Refresh refresh) {
        ScaleTable table = refresh.getCandidate();
        List<String> notes = new ArrayList<>(table.getNotes());
        notPublished(refresh).ifPresent(note -> notes.add(0, note));
        ScaleBand band = table.getBand();
        ScaleRange range = table.getRange();
        if (range == null) {
            notes.add(NO_RANGE);
        }
        return new Scale(
                table.getMethod(),
                Grids.toSurface(table.getRates()),
                table.getJumpOffYear(),
                band == null
                        ? null
                        : new Scale.Band(
                                Grids.toSurface(band.getLow()),
                                Grids.toSurface(band.getHigh()),
                                band.getLevel(),
                                band.getSource()),
                notes,
                range == null
                        ? null
                        : new Scale.Range(
                                Grids.toSurface(range.getLow()),
                                Grids.toSurface(range.getHigh()),
                                range.getLevel(),
                                range.getTestedYears()),
                table.getTrend() == null ? null : Grids.toSurface(table.getTrend()));
    }

    /** The window of a refresh that has its counts. */
    public static Population counts(Refresh refresh) {
        SeriesId id = SeriesId.parse(refresh.getLineage().getSeries());
        WindowCounts counts = refresh.getCounts();
        return new Population(
                id.population(),
                Sex.valueOf(id.sex().name()),
                new MortalityData(Grids.toSurface(counts.getDeaths()), Grids.toSurface(counts.getExposure())));
    }

    public static Lineage lineage(RefreshLineage lineage) {
        return new Lineage(
                lineage.getSeries(),
                lineage.getRefresh(),
                new YearRange(lineage.getFirstYear(), lineage.getLastYear()),
                lineage.getDataHash(),
                lineage.getSettingsHash(),
                lineage.getEngineVersion(),
                lineage.getPeers(),
                YearSet.ofNullable(lineage.getUngroupedYears()));
    }

    private static Optional<String> notPublished(Refresh refresh) {
        RefreshStatus status = refresh.getStatus();
        return status == RefreshStatus.PUBLISHED || status == RefreshStatus.APPROVED
                ? Optional.empty()
                : Optional.of(Review.NOT_PUBLISHED + ": this refresh is " + Json.label(status) + ".");
    }

    /** A stored key that this version does not know is kept, since it may have borne on the scale. */
    private static Map<String, String> settings(Refresh refresh) {
        Map<String, String> settings =
                new LinkedHashMap<>(SettingsInUse.of(refresh.getCandidate().getMethod(), refresh.getSettings()));
        Map<String, String> unknown = new TreeMap<>(refresh.getSettings());
        AllSettings.ALL.forEach(setting -> unknown.remove(setting.key()));
        settings.putAll(unknown);
        return settings;
    }

    /** A record does not tell an incomplete year from an empty one, so neither counts as used. */
    private static ScaleYears years(Refresh refresh, YearRange window) {
        YearSet missing = refresh.getCandidate().getNotes().stream()
                .map(MISSING_YEARS_NOTE::matcher)
                .filter(Matcher::lookingAt)
                .map(note -> YearSet.parse(note.group(1)))
                .findFirst()
                .orElse(YearSet.NONE);
        boolean recorded = !missing.isEmpty()
                || refresh.getChecks().stream()
                        .anyMatch(check -> check.getCheck().equals(MISSING_YEARS_CHECK));
        return new ScaleYears(
                window,
                stored(refresh, WindowSettings.EXCLUDE_YEARS),
                stored(refresh, WindowSettings.YEAR_WEIGHTS),
                recorded ? missing : null,
                missing);
    }

    private static <T> T stored(Refresh refresh, Setting<T> setting) {
        return setting.parse(refresh.getSettings().getOrDefault(setting.key(), setting.defaultText()));
    }

    /**
     * An approved shock no longer fires its check, but stays in the scale for as long as its year has weight. Each such
     * year is told with its latest approval, which may be the refresh's own.
     */
    private static List<String> approvedShocks(Refresh refresh, IntPredicate used, List<Approval> earlier) {
        List<Approval> approvals = new ArrayList<>(earlier);
        approvals.sort(Comparator.comparingInt(Approval::refresh).reversed());
        Optional<Approval> own = Approval.ofShock(refresh);
        own.ifPresent(approval -> approvals.add(0, approval));
        // A year that holds this refresh again, after a revision, is not covered by an approval of its old figures.
        Set<Integer> told = new HashSet<>(own.isPresent() ? List.of() : refresh.getShockYears());
        List<String> warnings = new ArrayList<>();
        for (Approval approval : approvals) {
            YearSet years = new YearSet(approval.shockYears().stream()
                    .filter(year -> used.test(year) && !told.contains(year))
                    .toList());
            told.addAll(years.years());
            if (!years.isEmpty()) {
                warnings.add("The mortality shock in " + years + " is part of this scale. "
                        + approval.decision().getDecidedBy() + " approved it with refresh " + approval.refresh()
                        + " at "
                        + approval.at() + ": " + approval.decision().getReason());
            }
        }
        return warnings;
    }
}
