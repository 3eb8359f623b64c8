package dev.graunt.engine.check;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.scale.SamplingErrors;
import dev.graunt.engine.scale.Scale;
import dev.graunt.engine.setting.Calibration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The check on a large move of the scale at any age, in the past or the future.
 *
 * <p>A new year ordinarily moves the latest rates by points, and a revision hardly at all. So the current scale is
 * turned into the candidate one cause at a time, and each cause has its own allowance. The measure is the largest move
 * of one age's rates, as a mean over five years in a row, beyond that allowance.
 */
final class ScaleMove {
    /** A mean over so many years passes over a single bad winter, which a model's history does not smooth. */
    private static final int SPAN = 5;

    /** The last column stands for ever, and chance has faded from it. It gets this share of the allowance for real change. */
    private static final double LONG_TERM_SHARE = 0.5;

    /**
     * Exposures at old ages are estimates, which each census and each year's deaths revise. So a revision that leaves
     * their deaths alone is allowed {@link #REVISED_AT_95}, falling evenly to nothing at this age.
     */
    private static final int OLD_AGE = 80;

    private static final double REVISED_AT_95 = 0.02;

    /** Deaths count as left alone while no year's change by more than this share, as late registrations do. */
    private static final double DEATHS_UNREVISED = 0.05;

    private enum Cause {
        SETTINGS("a change of settings or of the window's start", 3, 0.05),
        REVISION("revised data", 2, 0),
        NEW_YEARS("new years of data", 3, 0.025);

        private final String words;
        /** The allowance for chance, in standard errors of the age's rate at the jump-off. */
        private final double standardErrors;
        /** The allowance for real change. That for new years is for one, and grows with the root of their number. */
        private final double rate;

        Cause(String words, double standardErrors, double rate) {
            this.words = words;
            this.standardErrors = standardErrors;
            this.rate = rate;
        }
    }

    /** A step from one scale to the next, with the errors of the first where other settings made it. */
    private record Step(
            Cause cause, Scale from, Scale to, @Nullable SamplingErrors earlierErrors) {}

    /** The move at one age, in the span that starts in a year. */
    private record Move(Cause cause, int age, int year, double size, double allowance) {
        double excess() {
            return size - allowance;
        }
    }

    private final Scale current;
    private final Scale candidate;
    private final @Nullable SamplingErrors errors;

    /** Without errors, which a very thin series may not have, nothing is allowed for chance. */
    ScaleMove(Scale current, Scale candidate, @Nullable SamplingErrors errors) {
        this.current = current;
        this.candidate = candidate;
        this.errors = errors;
    }

    /** Judges the move, given the calibrations of the two scales and a way to make the scales between them. */
    Finding judge(Calibration before, Calibration after, Function<Calibration, Scale> scales) {
        Check check = HoldingChecks.SCALE_MOVE;
        double at95 = oldDeathsStand(before.window(), after.window()) ? REVISED_AT_95 : 0;
        Move worst = steps(before, after, scales).stream()
                .map(step -> worst(step, at95))
                .max(Comparator.comparingDouble(Move::excess))
                .orElseThrow();
        double measure = Math.max(0, worst.excess());
        return check.judge(
                after.settings(),
                HoldingChecks.SUBJECT,
                measure,
                measure == 0
                        ? "At no age does the scale move by more than is ordinary."
                        : describe(worst, after.settings().get(check.limit())));
    }

    private List<Step> steps(Calibration before, Calibration after, Function<Calibration, Scale> scales) {
        MortalityData next = after.window();
        int lastKept = Math.min(before.window().years().last(), next.years().last());
        List<Step> steps = new ArrayList<>();
        Scale reached = current;
        if (lastKept >= next.years().first()) {
            MortalityData revised =
                    next.slice(next.ages(), new YearRange(next.years().first(), lastKept));
            MortalityData unrevised = Attribution.overlay(before.window(), revised, revised.ages(), revised.years());
            for (Cause cause : List.of(Cause.SETTINGS, Cause.REVISION)) {
                try {
                    Scale scale = scales.apply(
                            after.earlier(cause == Cause.SETTINGS ? unrevised : revised, after.settings()));
                    boolean otherSettings =
                            cause == Cause.SETTINGS && !before.settings().equals(after.settings());
                    steps.add(new Step(cause, reached, scale, otherSettings ? ThinData.errorsOf(before) : null));
                    reached = scale;
                } catch (IllegalArgumentException noScale) {
                    // The next cause takes this one's effect with its own.
                }
            }
        }
        steps.add(new Step(Cause.NEW_YEARS, reached, candidate, null));
        return steps;
    }

    private Move worst(Step step, double at95) {
        Cause cause = step.cause();
        int firstYear = Math.max(current.years().first(), candidate.years().first());
        if (!step.from().method().equals(step.to().method())) {
            // Each method tells the past in its own way, from one rate for all years to a rate for each.
            firstYear = Math.max(firstYear, Math.max(jumpOff(step.from()), jumpOff(step.to())) + 1);
        }
        int lastYear = Math.max(
                firstYear, Math.max(current.years().last(), candidate.years().last()));
        double atAnyAge = cause.rate
                * (cause == Cause.NEW_YEARS ? Math.sqrt(Math.max(1, jumpOff(step.to()) - jumpOff(step.from()))) : 1);
        // An age that the current scale lacks is compared with its youngest, whose rates a valuation applies there.
        int firstAge = candidate.ages().first();
        Move worst = new Move(cause, firstAge, firstYear, 0, 0);
        Scale from = seenFor(cause, step.from());
        Scale to = seenFor(cause, step.to());
        Scale first = seenFor(cause, current);
        Scale last = seenFor(cause, candidate);
        for (int age = firstAge; age <= candidate.ages().last(); age++) {
            double real = atAnyAge
                    + (cause == Cause.REVISION
                            ? at95 * Math.max(0, Math.min(1, (age - OLD_AGE) / (95.0 - OLD_AGE)))
                            : 0);
            double chance = cause.standardErrors * Math.max(errorAt(errors, age), errorAt(step.earlierErrors(), age));
            for (int year = firstYear; year <= lastYear; year++) {
                double allowance = year == lastYear ? LONG_TERM_SHARE * real : real + chance;
                // What another cause undoes is no move of the published scale.
                double size = Math.min(meanMove(from, to, age, year), meanMove(first, last, age, year));
                if (size - allowance > worst.excess()) {
                    worst = new Move(cause, age, year, size, allowance);
                }
            }
        }
        return worst;
    }

    /** An overlay is asked for, and the shock check bounds it. So its moves count only where revised data cause them. */
    private static Scale seenFor(Cause cause, Scale scale) {
        return cause == Cause.REVISION ? scale : scale.withoutOverlay();
    }

    private String describe(Move move, double limit) {
        Scale before = seenFor(move.cause(), current);
        Scale after = seenFor(move.cause(), candidate);
        int age = move.age();
        int year = IntStream.range(move.year(), move.year() + SPAN)
                .boxed()
                .max(Comparator.comparingDouble(t -> Math.abs(after.nearestRate(age, t) - before.nearestRate(age, t))))
                .orElseThrow();
        return String.format(
                Locale.ROOT,
                "Improvement at age %d in %d goes from %.2f%% to %.2f%%. Over %d-%d that age moves by %.2f points a year"
                        + " through %s, which is %.2f more than is ordinary; the limit is %.2f.",
                age,
                year,
                100 * before.nearestRate(age, year),
                100 * after.nearestRate(age, year),
                move.year(),
                move.year() + SPAN - 1,
                100 * move.size(),
                move.cause().words,
                100 * move.excess(),
                100 * limit);
    }

    private static boolean oldDeathsStand(MortalityData before, MortalityData after) {
        MortalityData now = after.slice(before.ages(), before.years());
        for (int year = before.years().first(); year <= before.years().last(); year++) {
            double deaths = 0;
            double changed = 0;
            for (int age = Math.max(OLD_AGE, before.ages().first());
                    age <= before.ages().last();
                    age++) {
                if (before.isObserved(age, year) && now.isObserved(age, year)) {
                    deaths += before.deaths().at(age, year);
                    changed += Math.abs(
                            now.deaths().at(age, year) - before.deaths().at(age, year));
                }
            }
            if (changed > DEATHS_UNREVISED * deaths) {
                return false;
            }
        }
        return true;
    }

    private static double errorAt(@Nullable SamplingErrors errors, int age) {
        return errors == null ? 0 : errors.at(age);
    }

    private static double meanMove(Scale from, Scale to, int age, int firstYear) {
        double sum = 0;
        for (int year = firstYear; year < firstYear + SPAN; year++) {
            sum += to.nearestRate(age, year) - from.nearestRate(age, year);
        }
        return Math.abs(sum) / SPAN;
    }

    /** A table that does not say where its history ends counts as all projection. */
    private static int jumpOff(Scale scale) {
        Integer year = scale.jumpOffYear();
        return year == null ? scale.years().first() - 1 : year;
    }
}
