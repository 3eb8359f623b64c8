package dev.graunt.engine.scale;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.AgeRange;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What blend makes of a population's distance from its peers. It is the one method whose rates depend on the level of
 * mortality, so a wrong unit, a wrong sex or a scheme's light lives change its scale and no other's.
 */
@Internal
public final class GapClosing {
    /**
     * The population's mortality over its peers' that blend serves, by age. At ages 55-94 the 22 scored countries have
     * had 0.6 to 3.4 times their peers' since 1975, and at younger ages 0.4 to 5.
     */
    private static final AgeCurve LIGHTEST = AgeCurve.parse("45:0.3,60:0.52");

    private static final AgeCurve HEAVIEST = AgeCurve.parse("45:8,90:2.5");

    private static final AgeRange PENSION_AGES = new AgeRange(55, 94);

    /** From this much a year, closing the gap is an assumption that the reader of a scale should know of. */
    private static final double NOTED_RATE = 0.003;

    /**
     * One age's distance from the peers.
     *
     * @param ratio the population's mortality over theirs, or where no gap is closed, over its own usual multiple of theirs
     * @param bound the furthest ratio on that side that blend serves
     */
    public record Distance(int age, double ratio, double bound) {
        /** Above 1 beyond the bound. */
        public double shareOfBound() {
            return Math.log(ratio) / Math.log(bound);
        }
    }

    private final AgeRange ages;
    private final ByAge gap;
    private final double share;
    private final AgeRange usualAges;
    private final double usualGap;

    /**
     * @param gap ln of the population's mortality over its peers'
     * @param share of the gap, which closes each year
     */
    GapClosing(AgeRange ages, ByAge gap, double share) {
        this.ages = ages;
        this.gap = gap;
        this.share = share;
        this.usualAges = ages.intersect(PENSION_AGES).orElse(ages);
        this.usualGap = IntStream.rangeClosed(usualAges.first(), usualAges.last())
                .mapToDouble(gap::at)
                .average()
                .orElseThrow();
    }

    public boolean closes() {
        return share > 0;
    }

    /** A gap that stays moves the rates only by its shape, which cohorts take along, so its level is then set aside. */
    public Distance furthest() {
        return IntStream.rangeClosed(ages.first(), ages.last())
                .mapToObj(age -> {
                    double ratio = Math.exp(gap.at(age) - (closes() ? 0 : usualGap));
                    return new Distance(age, ratio, (ratio < 1 ? LIGHTEST : HEAVIEST).at(age));
                })
                .max(Comparator.comparingDouble(Distance::shareOfBound))
                .orElseThrow();
    }

    Optional<String> note() {
        double rate = share * usualGap;
        return Math.abs(rate) < NOTED_RATE
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "At ages %s mortality is %.0f%% of its peers', and closing that gap %s improvement by %.2f points a year."
                                + " For lives that stay apart, such as a scheme's, set --gap-closing 0.",
                        usualAges,
                        100 * Math.exp(usualGap),
                        rate < 0 ? "lowers" : "raises",
                        100 * Math.abs(rate)));
    }
}
