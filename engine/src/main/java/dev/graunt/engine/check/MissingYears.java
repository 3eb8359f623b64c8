package dev.graunt.engine.check;

import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;

/** The check for years inside the window that have no data, or too few ages. */
final class MissingYears {
    private MissingYears() {}

    static Finding run(Calibration candidate, YearSet approved) {
        Settings settings = candidate.settings();
        YearSet missing = candidate.missingYears();
        YearSet open = new YearSet(missing.years().stream()
                .filter(year -> !approved.contains(year))
                .toList());
        String window = "The window " + candidate.window().years();
        String message;
        if (missing.isEmpty()) {
            message = window + " has no missing year.";
        } else if (open.isEmpty()) {
            message = window + " lacks " + missing + ", which was approved.";
        } else {
            message = window + " lacks " + open + ": over a tenth of ages "
                    + candidate.scaleData().ages()
                    + " have no deaths or no exposure there. Supply the data, or to do without them set --exclude-years "
                    + settings.get(WindowSettings.EXCLUDE_YEARS).plus(open.years()) + ".";
        }
        return HoldingChecks.MISSING_YEARS.judge(
                settings, HoldingChecks.SUBJECT, open.years().size(), message);
    }
}
