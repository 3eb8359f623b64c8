package dev.graunt.engine.check;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.scale.Scale;
import dev.graunt.engine.scale.Scales;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.ShockSettings;
import dev.graunt.engine.setting.WindowSettings;
import dev.graunt.engine.shock.Shocks;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The shock check: which years {@link Shocks} tests, and what is said of them.
 *
 * @param years those that hold the scale
 * @param proposedOverlay the overlay that the finding proposes, if it does
 */
record ShockCheck(Finding finding, YearSet years, @Nullable YearRange proposedOverlay) {
    /** An overlay settles a shock up to this factor on mortality at any age. More is likelier a fault in the data. */
    private static final double LARGEST_OVERLAY = 2;

    /** Shocks that lie further apart are not one event. */
    private static final int LONGEST_PROPOSAL = 6;

    private ShockCheck(Finding finding) {
        this(finding, YearSet.NONE, null);
    }

    private static final int RECENT_YEARS = 10;
    /**
     * A score drifts by a few percent as the window slides. So a year that awaits a decision stays a shock down to this
     * share of the limit: a correction of its data releases it, and the passing of time does not.
     */
    private static final double RELEASE_SHARE = 0.8;

    /** For data that models are fitted to, where neither an overlay nor a weight settles a shock. */
    static ShockCheck run(Calibration candidate, @Nullable Calibration current, YearSet cleared, YearSet undecided) {
        return run(candidate, null, current, cleared, undecided, (other, itsScale) -> "");
    }

    /**
     * For a scale, which is null only where the data are for models.
     *
     * @param outcome words what other settings and their scale would give
     */
    static ShockCheck run(
            Calibration candidate,
            @Nullable Scale scale,
            @Nullable Calibration current,
            YearSet cleared,
            YearSet undecided,
            BiFunction<Calibration, Scale, String> outcome) {
        Check check = HoldingChecks.SHOCK;
        Settings settings = candidate.settings();
        if (!check.isOn(settings)) {
            return new ShockCheck(check.switchedOff(settings, HoldingChecks.SUBJECT));
        }
        MortalityData data =
                scale == null ? candidate.scaleData().excluding(candidate.leftOutYears()) : trendData(candidate, scale);
        YearRange window = data.years();
        // A year must not slip in untested because more than ten came at once, or because its exclusion was lifted
        // late.
        IntPredicate unpublished = year -> current != null
                && (year > current.window().years().last()
                        || current.treatedYears().contains(year));
        IntPredicate tested = year -> undecided.contains(year)
                || (year >= window.first() + Shocks.WARM_UP_YEARS
                        && (year > window.last() - RECENT_YEARS || unpublished.test(year)));
        double limit = settings.get(check.limit());
        boolean limitRaised = limit > (current == null ? Settings.DEFAULTS : current.settings()).get(check.limit());
        List<Shocks.Score> scores = Shocks.score(
                data,
                cleared,
                tested,
                year -> undecided.contains(year) && !limitRaised ? RELEASE_SHARE * limit : limit);
        boolean holds = settings.get(check.action()) == Check.Action.HOLD;
        if (scale != null && scores.stream().noneMatch(Shocks.Score::shock)) {
            Optional<ShockCheck> outsize = outsizeOverlay(candidate, scale, cleared, holds);
            if (outsize.isPresent()) {
                return outsize.get();
            }
        }
        if (scores.isEmpty()) {
            return new ShockCheck(check.skip(
                    settings,
                    HoldingChecks.SUBJECT,
                    "No year of " + window + " can be tested: the first " + Shocks.WARM_UP_YEARS
                            + " set the trend, and excluded and approved ones are left out."));
        }
        List<Shocks.Score> shocks = scores.stream().filter(Shocks.Score::shock).toList();
        Shocks.Score worst = (shocks.isEmpty() ? scores : shocks)
                .stream()
                        .max(Comparator.comparingDouble(score -> Math.abs(score.z())))
                        .orElseThrow();
        double measure = Math.abs(worst.z());
        if (shocks.isEmpty()) {
            return new ShockCheck(check.judge(
                    settings,
                    HoldingChecks.SUBJECT,
                    measure,
                    "No recent year is a shock; the furthest from the trend is " + describe(worst) + "."));
        }
        YearSet years = new YearSet(shocks.stream().map(Shocks.Score::year).toList());
        Optional<Proposal> proposal = scale == null ? Optional.empty() : propose(candidate, years, cleared, outcome);
        String message = "Mortality shock in "
                + shocks.stream().map(ShockCheck::describe).collect(Collectors.joining(" and in "))
                + ". Unless that is to count as part of the trend, "
                + proposal.map(Proposal::words).orElse("") + "set --exclude-years "
                + settings.get(WindowSettings.EXCLUDE_YEARS).plus(years.years()) + ".";
        return new ShockCheck(
                new Finding(
                        check.name(),
                        HoldingChecks.SUBJECT,
                        measure,
                        measure > limit ? limit : RELEASE_SHARE * limit,
                        holds ? Finding.Verdict.HOLD : Finding.Verdict.WARN,
                        message),
                holds ? years : YearSet.NONE,
                proposal.map(Proposal::years).orElse(null));
    }

    private record Proposal(YearRange years, String words) {}

    /** An overlay from the first shock to the last, with the years of one that is there already, if it settles them. */
    private static Optional<Proposal> propose(
            Calibration candidate, YearSet shocks, YearSet cleared, BiFunction<Calibration, Scale, String> outcome) {
        List<Integer> all = ShockSettings.overlaidYears(candidate.settings())
                .plus(shocks.years())
                .years();
        YearRange years = new YearRange(all.get(0), all.get(all.size() - 1));
        if (years.size() > LONGEST_PROPOSAL) {
            return Optional.empty();
        }
        Settings overlaid = candidate.settings().with(ShockSettings.OVERLAY_YEARS, years.toString());
        try {
            Calibration other = candidate.with(candidate.window(), overlaid);
            Scale scale = Scales.central(other);
            if (outsizeOverlay(other, scale, cleared, true).isPresent()) {
                return Optional.empty();
            }
            return Optional.of(new Proposal(
                    years,
                    "set --overlay-years " + ShockSettings.overlaidYears(overlaid)
                            + ", which lets the excess fade and gives "
                            + outcome.apply(other, scale) + "; or "));
        } catch (IllegalArgumentException noScale) {
            return Optional.empty();
        }
    }

    /** The years that the settings treat are not scored, and later ones without what is left of an overlay. */
    private static MortalityData trendData(Calibration candidate, Scale scale) {
        MortalityData data = candidate.scaleData().excluding(candidate.treatedYears());
        return scale.trend() == null
                ? data
                : data.withDeaths(Surface.of(
                        data.ages(),
                        data.years(),
                        (age, year) -> data.deaths().at(age, year) * Math.exp(-scale.overlayAt(age, year))));
    }

    private static Optional<ShockCheck> outsizeOverlay(
            Calibration candidate, Scale scale, YearSet cleared, boolean holds) {
        AgeRange ages = candidate.scaleData().ages();
        List<Integer> years = new ArrayList<>();
        List<String> places = new ArrayList<>();
        double largest = 0;
        for (int year : ShockSettings.overlaidYears(candidate.settings()).years()) {
            int age = IntStream.rangeClosed(ages.first(), ages.last())
                    .boxed()
                    .max(Comparator.comparingDouble(one -> Math.abs(scale.overlayAt(one, year))))
                    .orElseThrow();
            double factor = Math.exp(Math.abs(scale.overlayAt(age, year)));
            if (factor > LARGEST_OVERLAY && !cleared.contains(year)) {
                years.add(year);
                places.add(String.format(
                        Locale.ROOT,
                        "%.2f times the trend at age %d in %d",
                        Math.exp(scale.overlayAt(age, year)),
                        age,
                        year));
                largest = Math.max(largest, factor);
            }
        }
        return years.isEmpty()
                ? Optional.empty()
                : Optional.of(new ShockCheck(
                        new Finding(
                                HoldingChecks.SHOCK.name(),
                                HoldingChecks.SUBJECT,
                                largest,
                                LARGEST_OVERLAY,
                                holds ? Finding.Verdict.HOLD : Finding.Verdict.WARN,
                                "Under the overlay mortality is " + String.join(" and ", places)
                                        + ". An overlay settles a shock up to a factor of 2, so check those figures."),
                        holds ? new YearSet(years) : YearSet.NONE,
                        null));
    }

    private static String describe(Shocks.Score score) {
        return String.format(
                Locale.ROOT,
                "%d (%.1f%% %s trend, z = %.1f)",
                score.year(),
                100 * Math.abs(score.excess()),
                score.excess() < 0 ? "below" : "above",
                score.z());
    }
}
