package dev.graunt.engine.check;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.scale.SamplingErrors;
import dev.graunt.engine.scale.Scale;
import dev.graunt.engine.scale.Scales;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.shock.Shocks;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The checks on a candidate scale. By default worsening warns, and each of the others holds it. */
public final class HoldingChecks {
    @Internal
    public static final Check SHOCK = Check.of(
            "shock",
            Check.Action.HOLD,
            Shocks.DEFAULT_LIMIT,
            "a recent year's distance from the trend, in standard deviations");

    @Internal
    public static final Check VALUE_MOVE = Check.of(
            "value-move",
            Check.Action.HOLD,
            0.015,
            "the relative move of the test annuity from the current scale to the candidate");

    @Internal
    public static final Check SCALE_MOVE = Check.of(
            "scale-move",
            Check.Action.HOLD,
            0.01,
            "the move of any age's rates from the current scale to the candidate, beyond what is ordinary");

    @Internal
    public static final Check THIN_DATA = Check.of(
            "thin-data", Check.Action.HOLD, 0.02, "the standard error of the rates that the projection starts from");

    static final Check MISSING_YEARS = Check.of(
            "missing-years",
            Check.Action.HOLD,
            0,
            "the number of years in the window that lack data, and are neither excluded nor approved");

    static final Check PEER_GAP = Check.of(
            "peer-gap",
            Check.Action.HOLD,
            1,
            "the distance of any age's mortality from the peers' under blend, as a share of the furthest that it serves");

    static final Check WORSENING = Check.of(
            "scale-worsening",
            Check.Action.WARN,
            0,
            "the yearly rise of mortality in the scale's last column, as a mean over the calibrated ages");

    static final Setting<Integer> ANNUITY_AGE =
            Setting.integer("test-annuity-age", 65, 0, 110, "The age at which the value-move check's annuity starts.");
    static final Setting<Integer> ANNUITY_YEARS =
            Setting.integer("test-annuity-years", 30, 1, 100, "The term of the value-move check's annuity.");
    static final Setting<Double> ANNUITY_INTEREST = Setting.number(
            "test-annuity-interest", 0.04, -0.1, 0.5, "The rate of interest of the value-move check's annuity.");

    /** The settings of these checks. */
    @Internal
    public static final List<Setting<?>> ALL = Stream.<Setting<?>>concat(
                    Stream.of(SHOCK, VALUE_MOVE, SCALE_MOVE, THIN_DATA, MISSING_YEARS, PEER_GAP, WORSENING)
                            .flatMap(check -> check.settings().stream()),
                    Stream.of(ANNUITY_AGE, ANNUITY_YEARS, ANNUITY_INTEREST))
            .toList();

    @Internal
    public static final String SUBJECT = "scale";

    /**
     * What the checks found.
     *
     * @param shockYears the shock years that hold the candidate, and that an approval clears
     * @param proposedOverlay the overlay that would settle them, if one gives a scale
     * @param valueMove the signed relative move of the test annuity; null for a first scale
     */
    public record Result(
            List<Finding> findings,
            YearSet shockYears,
            @Nullable YearRange proposedOverlay,
            @Nullable Double valueMove,
            Attribution attribution) {
        @Internal
        public Result {
            findings = List.copyOf(findings);
        }

        public boolean holds() {
            return findings.stream().anyMatch(finding -> finding.verdict() == Finding.Verdict.HOLD);
        }
    }

    private HoldingChecks() {}

    /** The shock check alone, which needs no scale. */
    @Internal
    public static Finding shock(Calibration window) {
        return ShockCheck.run(window, null, YearSet.NONE, YearSet.NONE).finding();
    }

    /** Checks a scale that has no past: no current scale, and no decisions. */
    public static Result first(Calibration candidate, Scale candidateScale) {
        return run(candidate, candidateScale, null, null, YearSet.NONE, YearSet.NONE);
    }

    /**
     * Checks a candidate against the series' current scale, which is null, with its calibration, until one is published.
     *
     * @param clearedShockYears the shock years of every approved refresh
     * @param undecidedShockYears the shock years of the latest refresh that was checked, be it held or rejected. They go
     *     on holding when they are no longer recent, or when the sliding window takes their score just under the limit.
     */
    public static Result run(
            Calibration candidate,
            Scale candidateScale,
            @Nullable Calibration current,
            @Nullable Scale currentScale,
            YearSet clearedShockYears,
            YearSet undecidedShockYears) {
        return run(
                candidate, candidateScale, current, currentScale, clearedShockYears, undecidedShockYears, YearSet.NONE);
    }

    /**
     * The same for a series in which a person has approved a scale with missing years.
     *
     * @param approvedMissingYears the {@linkplain Calibration#missingYears missing years} of approved refreshes, which
     *     hold no more
     */
    @Internal
    public static Result run(
            Calibration candidate,
            Scale candidateScale,
            @Nullable Calibration current,
            @Nullable Scale currentScale,
            YearSet clearedShockYears,
            YearSet undecidedShockYears,
            YearSet approvedMissingYears) {
        Settings settings = candidate.settings();
        ShockCheck shock = ShockCheck.run(
                candidate,
                candidateScale,
                current,
                clearedShockYears,
                undecidedShockYears,
                (other, scale) -> outcome(other, scale, candidateScale, current, currentScale));
        boolean comparesRates = currentScale != null && SCALE_MOVE.isOn(settings);
        SamplingErrors errors = comparesRates || THIN_DATA.isOn(settings) ? ThinData.errorsOf(candidate) : null;
        Finding thin = ThinData.run(candidate, errors);
        Finding missing = MissingYears.run(candidate, approvedMissingYears);
        Finding worsening = worsening(candidate, candidateScale);
        Stream<Finding> gap = PeerGapCheck.run(candidate).stream();
        if (current == null || currentScale == null) {
            String reason = "There is no current scale to compare with.";
            return new Result(
                    Stream.concat(
                                    Stream.of(
                                            shock.finding(),
                                            VALUE_MOVE.skip(settings, SUBJECT, reason),
                                            thin,
                                            worsening,
                                            missing,
                                            SCALE_MOVE.skip(settings, SUBJECT, reason)),
                                    gap)
                            .toList(),
                    shock.years(),
                    shock.proposedOverlay(),
                    null,
                    Attribution.NONE);
        }
        // Both moves are split by cause, mostly through the same scales, so each of those is made once.
        Map<Calibration, Scale> made = new HashMap<>();
        made.put(current, currentScale);
        made.put(candidate, candidateScale);
        Function<Calibration, Scale> scales = calibration -> made.computeIfAbsent(calibration, Scales::central);
        Finding rates = comparesRates
                ? new ScaleMove(currentScale, candidateScale, errors).judge(current, candidate, scales)
                : SCALE_MOVE.switchedOff(settings, SUBJECT);
        ReferenceAnnuity annuity = new ReferenceAnnuity(current, candidate);
        double move = annuity.value(candidateScale) / annuity.value(currentScale) - 1;
        Attribution attribution = Attribution.of(current, currentScale, candidate, candidateScale, annuity, scales);
        String causes = attribution.parts().stream()
                .map(part -> part.cause().label().replace('-', ' ') + " " + percent(part.move()))
                .collect(Collectors.joining(", "));
        String message = String.format(
                Locale.ROOT,
                "The value of %s moves by %s%s; the limit is %.2f%%.",
                annuity,
                percent(move),
                causes.isEmpty() ? "" : " (" + causes + ")",
                100 * settings.get(VALUE_MOVE.limit()));
        Finding moved = VALUE_MOVE.judge(settings, SUBJECT, Math.abs(move), message);
        return new Result(
                Stream.concat(Stream.of(shock.finding(), moved, thin, worsening, missing, rates), gap)
                        .toList(),
                shock.years(),
                shock.proposedOverlay(),
                move,
                attribution);
    }

    /** What other settings would give, in words: against the current scale or, for want of one, against the candidate. */
    private static String outcome(
            Calibration other,
            Scale scale,
            Scale candidateScale,
            @Nullable Calibration current,
            @Nullable Scale currentScale) {
        int age = scale.ages().clamp(other.settings().get(ANNUITY_AGE));
        int year = other.window().years().last() + 1;
        ReferenceAnnuity annuity = new ReferenceAnnuity(current == null ? other : current, other);
        String move =
                percent(annuity.value(scale) / annuity.value(currentScale == null ? candidateScale : currentScale) - 1);
        return String.format(
                Locale.ROOT,
                "a trend of %.2f%% at %d in %d, where this scale has %.2f%%, and %s",
                100 * scale.withoutOverlay().rate(age, year),
                age,
                year,
                100 * candidateScale.withoutOverlay().nearestRate(age, year),
                currentScale == null ? "a test annuity " + move + " from this scale's" : "a value move of " + move);
    }

    /**
     * The first check on a move that would hold the candidate's settings on the data of the current scale, where no new
     * figures can offset them. Ages and earlier years that only the candidate has are taken from it.
     *
     * @throws IllegalArgumentException when those data give no scale under these settings
     */
    @Internal
    public static Optional<Finding> holdOnSettingsAlone(
            Calibration candidate, Calibration current, Scale currentScale) {
        return holdOnMove(withSettingsAlone(candidate, current), candidate, current, currentScale);
    }

    /**
     * The same for the candidate as it would be without its years after this one. Where the settings have changed too,
     * it must also pass against the current scale's data under the new settings, which then cannot offset its figures.
     */
    @Internal
    public static Optional<Finding> holdAsOf(int year, Calibration candidate, Calibration current, Scale currentScale) {
        Calibration then = trial(candidate.window(), current.window(), year, candidate);
        return holdOnMove(then, candidate, current, currentScale).or(() -> {
            if (candidate.settings().equals(current.settings())) {
                return Optional.empty();
            }
            Calibration before = withSettingsAlone(candidate, current);
            return holdOnMove(then, before, before, Scales.central(before));
        });
    }

    /** Whether a check that compares the candidate with the current scale holds it. */
    @Internal
    public static boolean isHoldOnMove(Finding finding) {
        return finding.verdict() == Finding.Verdict.HOLD
                && List.of(VALUE_MOVE.name(), SCALE_MOVE.name()).contains(finding.check());
    }

    private static Calibration withSettingsAlone(Calibration candidate, Calibration current) {
        return trial(
                current.window(), candidate.window(), current.window().years().last(), candidate);
    }

    /** The candidate's settings on these cells up to a year, and on the others where these have none. */
    private static Calibration trial(
            MortalityData cells, MortalityData otherwise, int lastYear, Calibration candidate) {
        YearRange years =
                new YearRange(Math.min(cells.years().first(), otherwise.years().first()), lastYear);
        return Calibration.latest(
                        Attribution.overlay(cells, otherwise, cells.ages().span(otherwise.ages()), years),
                        candidate.settings())
                .map(cut -> candidate.earlier(cut.window(), cut.settings()))
                .orElseThrow(() -> new IllegalArgumentException("no year of " + years + " is complete"));
    }

    /** @param settled a calibration that needs no check here */
    private static Optional<Finding> holdOnMove(
            Calibration trial, Calibration settled, Calibration current, Scale currentScale) {
        if (trial.equals(settled)) {
            return Optional.empty();
        }
        return run(trial, Scales.central(trial), current, currentScale, YearSet.NONE, YearSet.NONE).findings().stream()
                .filter(HoldingChecks::isHoldOnMove)
                .findFirst();
    }

    private static Finding worsening(Calibration candidate, Scale scale) {
        AgeRange ages = candidate.scaleData().ages();
        int last = scale.years().last();
        double mean = IntStream.rangeClosed(ages.first(), ages.last())
                .mapToDouble(age -> scale.rate(scale.ages().clamp(age), last))
                .average()
                .orElseThrow();
        return WORSENING.judge(
                candidate.settings(),
                SUBJECT,
                0 - mean,
                String.format(
                        Locale.ROOT,
                        "Under this scale mortality %s by %.2f%% a year from %d on, on average over ages %s.",
                        mean < 0 ? "rises" : "falls",
                        100 * Math.abs(mean),
                        last,
                        ages));
    }

    private static String percent(double fraction) {
        return String.format(Locale.ROOT, "%+.2f%%", Math.rint(1e4 * fraction) / 100 + 0.0);
    }
}
