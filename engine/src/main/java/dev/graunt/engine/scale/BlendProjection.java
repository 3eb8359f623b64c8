package dev.graunt.engine.scale;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.setting.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The rates that blend projects: its peers' long-term rate, and terms that pass. Those are the trend of its sex, the
 * closing of its gap to the peers, and what each cohort carries along as it ages.
 *
 * <p>The constants here, in {@link PeerTrends} and in {@link PeerGap} were chosen by scoring past forecasts. A change
 * to any of them needs the league again, and new widths for the range.
 */
final class BlendProjection {
    /** The passing terms stand in full for as long as they have been scored, and are gone after as long again. */
    private static final int FULL_YEARS = 20;

    static final int YEARS = 2 * FULL_YEARS;

    /** The share of a cohort's recent gain on the peers that goes on. */
    private static final double GAIN_SHARE = 0.4;

    /** The share of its gap to the peers that a cohort takes along to older ages. */
    private static final double GAP_SHARE = 1.0 / 3;

    /** Young adults' deaths say little of their later lives, and cohorts grow alike in old age. */
    private static final AgeCurve BY_AGE_NOW = AgeCurve.parse("25:0,40:1");

    private static final AgeCurve BY_AGE_THEN = AgeCurve.parse("75:1,105:0");

    private final PeerTrends peers;
    private final AgeExtension extension;
    private final int lastYear;
    private final double gapClosing;
    private final AgeCurve convergenceYears;
    private final @Nullable AgeCurve givenLongTerm;

    BlendProjection(PeerTrends peers, AgeExtension extension, int lastYear, Settings settings) {
        Assumptions assumed = Assumptions.of(settings);
        this.peers = peers;
        this.extension = extension;
        this.lastYear = lastYear;
        this.gapClosing = settings.get(ScaleSettings.GAP_CLOSING);
        this.convergenceYears = assumed.convergenceYears();
        this.givenLongTerm = settings.get(ScaleSettings.LONG_TERM_RATE).isPresent() ? assumed.longTermRate() : null;
    }

    /** The year from which the rates are constant. */
    int constantFrom(int jumpOffYear) {
        return Math.max(lastYear + YEARS, jumpOffYear + (int) Math.ceil(convergenceYears.max()));
    }

    /** The history, and after the jump-off a cubic from each cohort's last rate to the projected ones. */
    Surface rates(AgeRange ages, YearRange years, Surface.Formula history, int jumpOffYear, PeerGap gap) {
        AgeRange estimated = extension.estimated();
        ByAge cohort = ByAge.of(
                estimated,
                age -> BY_AGE_NOW.at(age)
                        * (peers.cohort().at(age)
                                + GAIN_SHARE * gap.fall().at(age)
                                + GAP_SHARE * gap.level().slopeAt(age)));
        ByAge atAge = ByAge.of(
                estimated,
                age -> peers.ofSex().at(age) + gapClosing * gap.level().at(age));
        ByAge cohortShare = ByAge.of(estimated, BY_AGE_THEN::at);
        ByAge length = ByAge.of(ages, convergenceYears::at);
        ByAge longTerm = ByAge.of(ages, this::longTerm);
        return Surface.of(ages, years, (age, year) -> {
            if (year <= jumpOffYear) {
                return history.at(age, year);
            }
            int source = extension.source(age);
            int ahead = year - lastYear;
            double passing = atAge.at(source) + cohortShare.at(source) * cohort.at(source - ahead);
            double target = longTerm.at(age)
                    + extension.share(age)
                            * peers.toQ().at(source)
                            * Convergence.cubic(passing, 0, 0, Math.max(0, ahead - FULL_YEARS), YEARS - FULL_YEARS);
            int elapsed = year - jumpOffYear;
            return elapsed >= length.at(age)
                    ? target
                    : Convergence.cubic(
                            extension.share(age) * history.at(source - elapsed, jumpOffYear),
                            0,
                            target,
                            elapsed,
                            length.at(age));
        });
    }

    private double longTerm(int age) {
        int source = extension.source(age);
        return givenLongTerm != null
                ? givenLongTerm.at(age)
                : extension.share(age)
                        * -Math.expm1(-peers.toQ().at(source) * peers.longTerm().at(source));
    }
}
