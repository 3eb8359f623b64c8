package dev.graunt.engine.check;

import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.WindowGaps;
import dev.graunt.engine.setting.WindowSettings;
import java.util.ArrayList;
import java.util.List;

/** The check for years inside the window that have no data, or too few ages. */
final class MissingYears {
    private MissingYears() {}

    static Finding run(Calibration candidate, YearSet approved) {
        WindowGaps gaps = WindowGaps.of(candidate);
        YearSet open = except(gaps.years(), approved);
        String window = "The window " + candidate.window().years();
        String message;
        if (gaps.years().isEmpty()) {
            message = window + " has no missing year.";
        } else if (open.isEmpty()) {
            message = window + " lacks data in " + gaps.years() + ", which was approved.";
        } else {
            message = window + " lacks data in " + open + ". " + advice(candidate, gaps, approved);
        }
        return HoldingChecks.MISSING_YEARS.judge(
                candidate.settings(), HoldingChecks.SUBJECT, open.years().size(), message);
    }

    private static String advice(Calibration candidate, WindowGaps gaps, YearSet approved) {
        YearSet incomplete = except(gaps.incomplete(), approved);
        YearSet withoutDeaths = except(gaps.withoutDeaths(), approved);
        List<String> causes = new ArrayList<>();
        List<String> options = new ArrayList<>();
        if (!incomplete.isEmpty()) {
            causes.add(
                    "Over a tenth of ages " + candidate.scaleData().ages() + " have no counts in " + incomplete + ".");
        }
        if (!withoutDeaths.isEmpty()) {
            causes.add("The deaths are 0 at every age in " + withoutDeaths + ".");
        }
        if (!causes.isEmpty()) {
            YearSet excluded = candidate.settings().get(WindowSettings.EXCLUDE_YEARS);
            options.add("--exclude-years " + excluded.plus(incomplete.years()).plus(withoutDeaths.years()));
        }
        if (!except(gaps.narrowed(), approved).isEmpty()) {
            causes.add("The counts of " + gaps.narrowed() + " reach only ages " + gaps.latestAges()
                    + ", so the other ages' rates are extrapolated.");
            options.add("--ages " + gaps.latestAges());
        }
        return String.join(" ", causes) + " Supply the data, or to do without them set " + String.join(" ", options)
                + ".";
    }

    private static YearSet except(YearSet years, YearSet approved) {
        return new YearSet(
                years.years().stream().filter(year -> !approved.contains(year)).toList());
    }
}
