package dev.graunt.engine.check;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The shock check: which years {@link Shocks} tests, and what is said of them. */
record ShockCheck(Finding finding, YearSet years) {
    private static final int RECENT_YEARS = 10;
    /**
     * A score drifts by a few percent as the window slides. So a year that awaits a decision stays a shock down to this
     * share of the limit: a correction of its data releases it, and the passing of time does not.
     */
    private static final double RELEASE_SHARE = 0.8;

    static ShockCheck run(Calibration candidate, @Nullable Calibration current, YearSet cleared, YearSet undecided) {
        Check check = HoldingChecks.SHOCK;
        Settings settings = candidate.settings();
        if (!check.isOn(settings)) {
            return new ShockCheck(check.switchedOff(settings, HoldingChecks.SUBJECT), YearSet.NONE);
        }
        MortalityData data = candidate.scaleData().excluding(candidate.leftOutYears());
        YearRange window = data.years();
        // A year must not slip in untested because more than ten came at once, or because its exclusion was lifted
        // late.
        IntPredicate unpublished = year -> current != null
                && (year > current.window().years().last()
                        || current.leftOutYears().contains(year));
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
        if (scores.isEmpty()) {
            return new ShockCheck(
                    check.skip(
                            settings,
                            HoldingChecks.SUBJECT,
                            "No year of " + window + " can be tested: the first " + Shocks.WARM_UP_YEARS
                                    + " set the trend, and excluded and approved ones are left out."),
                    YearSet.NONE);
        }
        List<Shocks.Score> shocks = scores.stream().filter(Shocks.Score::shock).toList();
        Shocks.Score worst = (shocks.isEmpty() ? scores : shocks)
                .stream()
                        .max(Comparator.comparingDouble(score -> Math.abs(score.z())))
                        .orElseThrow();
        double measure = Math.abs(worst.z());
        if (shocks.isEmpty()) {
            return new ShockCheck(
                    check.judge(
                            settings,
                            HoldingChecks.SUBJECT,
                            measure,
                            "No recent year is a shock; the furthest from the trend is " + describe(worst) + "."),
                    YearSet.NONE);
        }
        YearSet years = new YearSet(shocks.stream().map(Shocks.Score::year).toList());
        boolean holds = settings.get(check.action()) == Check.Action.HOLD;
        String message = "Mortality shock in "
                + shocks.stream().map(ShockCheck::describe).collect(Collectors.joining(" and in "))
                + ". Unless that is to count as part of the trend, set --exclude-years "
                + settings.get(WindowSettings.EXCLUDE_YEARS).plus(years.years()) + ".";
        return new ShockCheck(
                new Finding(
                        check.name(),
                        HoldingChecks.SUBJECT,
                        measure,
                        measure > limit ? limit : RELEASE_SHARE * limit,
                        holds ? Finding.Verdict.HOLD : Finding.Verdict.WARN,
                        message),
                holds ? years : YearSet.NONE);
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
