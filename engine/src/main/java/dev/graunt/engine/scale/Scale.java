package dev.graunt.engine.scale;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Basis;
import dev.graunt.engine.data.Improvement;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An improvement scale f on basis q: q(x, y + 1) = q(x, y) (1 - f(x, y + 1)). The last column repeats for later years.
 *
 * @param method the method that made it, or the name of a table that was read
 * @param jumpOffYear the last year that is history, not projection; null where that is not known
 * @param band the error of estimation, which leaves out most of what the future may bring
 * @param notes sentences on what the method did that a user should know
 * @param range what the future may bring; null for a table that was read
 * @param trend the rates without the overlay of a shock, on the same cells; null when there is no overlay
 */
public record Scale(
        String method,
        Surface rates,
        @Nullable Integer jumpOffYear,
        @Nullable Band band,
        List<String> notes,
        @Nullable Range range,
        @Nullable Surface trend) {
    /**
     * A low and a high scale whose cumulated factors bound the future rates, set by the method's past errors. They equal
     * the central scale as far as the data go. A single year's rates bound nothing: apply them from a base table on.
     *
     * @param level the share of past outcomes that lay between the two, such as 0.9
     * @param testedYears how many years ahead those outcomes reach
     */
    public record Range(Surface low, Surface high, double level, int testedYears) {
        @Internal
        public Range {}
    }

    /**
     * A low and a high scale around the central one, on the same cells.
     *
     * @param level the probability between the two, such as 0.9
     * @param source how they were made: "bootstrap", "simulation" or "delta-method"
     */
    public record Band(Surface low, Surface high, double level, String source) {
        @Internal
        public Band {}
    }

    @Internal
    public Scale {
        notes = List.copyOf(notes);
        checkRates(method, rates, rates);
        if (band != null) {
            checkRates(method + " (low)", band.low(), rates);
            checkRates(method + " (high)", band.high(), rates);
        }
        if (range != null) {
            checkRates(method + " (range low)", range.low(), rates);
            checkRates(method + " (range high)", range.high(), rates);
        }
        if (trend != null) {
            checkRates(method + " (trend)", trend, rates);
        }
    }

    @Internal
    public Scale(String method, Surface rates, @Nullable Integer jumpOffYear, @Nullable Band band, List<String> notes) {
        this(method, rates, jumpOffYear, band, notes, null, null);
    }

    /** A bare table of rates. */
    public Scale(String method, Surface rates) {
        this(method, rates, null, null, List.of());
    }

    public AgeRange ages() {
        return rates.ages();
    }

    public YearRange years() {
        return rates.years();
    }

    /** The improvement from the year before to this one; after the last year, that year's. */
    public double rate(int age, int year) {
        if (!ages().contains(age) || year < years().first()) {
            throw new IllegalArgumentException("the scale " + method + " has no rate for age " + age + " in " + year
                    + "; it covers ages " + ages() + " from " + years().first());
        }
        return rates.at(age, Math.min(year, years().last()));
    }

    /** The same, where an age or an early year that the scale lacks takes the rate of its nearest. */
    @Internal
    public double nearestRate(int age, int year) {
        return rate(ages().clamp(age), Math.max(year, years().first()));
    }

    public Improvement improvement() {
        return new Improvement(Basis.Q, rates);
    }

    @Internal
    public Scale withBand(@Nullable Band newBand) {
        return new Scale(method, rates, jumpOffYear, newBand, notes, range, trend);
    }

    @Internal
    public Scale withRange(@Nullable Range newRange) {
        return new Scale(method, rates, jumpOffYear, band, notes, newRange, trend);
    }

    /** The central scale without its overlay. */
    @Internal
    public Scale withoutOverlay() {
        return trend == null ? this : new Scale(method, trend, jumpOffYear, null, notes);
    }

    /** The ln of q over the q of the trend, which is 0 without an overlay. Ages that it lacks take their nearest. */
    @Internal
    public double overlayAt(int age, int year) {
        double sum = 0;
        int nearest = ages().clamp(age);
        for (int t = years().first(); trend != null && t <= Math.min(year, years().last()); t++) {
            double rate = rates.at(nearest, t);
            sum += rate == trend.at(nearest, t) ? 0 : Math.log((1 - rate) / (1 - trend.at(nearest, t)));
        }
        return sum;
    }

    private static void checkRates(String name, Surface surface, Surface central) {
        if (!surface.ages().equals(central.ages()) || !surface.years().equals(central.years())) {
            throw new IllegalArgumentException("the scale " + name + " must cover " + central + ", got " + surface);
        }
        for (int age = surface.ages().first(); age <= surface.ages().last(); age++) {
            for (int year = surface.years().first(); year <= surface.years().last(); year++) {
                double rate = surface.at(age, year);
                if (!Double.isFinite(rate) || rate >= 1) {
                    throw new IllegalArgumentException("the scale " + name + " has the rate " + rate + " at age " + age
                            + " in " + year + "; a rate must be a finite fraction below 1");
                }
            }
        }
    }
}
