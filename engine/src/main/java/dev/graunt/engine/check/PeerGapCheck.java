package dev.graunt.engine.check;

import dev.graunt.engine.scale.GapClosing;
import dev.graunt.engine.scale.Scales;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import java.util.Locale;
import java.util.Optional;

/** The check for a population that is too unlike the peers that its scale learns from. */
final class PeerGapCheck {
    private PeerGapCheck() {}

    /** Empty under a method that has no peers. */
    static Optional<Finding> run(Calibration candidate) {
        return Scales.gapClosing(candidate).map(gap -> judge(gap, candidate.settings()));
    }

    private static Finding judge(GapClosing gap, Settings settings) {
        Check check = HoldingChecks.PEER_GAP;
        if (!check.isOn(settings)) {
            return check.switchedOff(settings, HoldingChecks.SUBJECT);
        }
        GapClosing.Distance furthest = gap.furthest();
        double limit = settings.get(check.limit());
        String found = String.format(
                Locale.ROOT,
                "At age %d mortality is %.2f times %s, and the limit there is %.2f.",
                furthest.age(),
                furthest.ratio(),
                gap.closes() ? "its peers'" : "its usual share of its peers'",
                Math.pow(furthest.bound(), limit));
        return check.judge(
                settings,
                HoldingChecks.SUBJECT,
                furthest.shareOfBound(),
                furthest.shareOfBound() <= limit
                        ? found
                        : "The series is too unlike its peers for blend. " + found
                                + " Check its sex, the unit of its exposures, and that no deaths are lacking. If those are right, "
                                + (gap.closes() ? "set --gap-closing 0" : "narrow --ages")
                                + ", or use other peers or another method.");
    }
}
