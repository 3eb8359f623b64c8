package dev.graunt.engine.check;

import dev.graunt.engine.check.Finding.Verdict;
import dev.graunt.engine.setting.Settings;
import java.util.function.Supplier;

/** A warning check with the unit of its measure. It words every finding the same way: subject, fact, limit, advice. */
record Gauge(Check check, Reading.Unit unit) {
    static Gauge of(String name, double limit, Reading.Unit unit, String measure) {
        return new Gauge(Check.of(name, Check.Action.WARN, limit, measure), unit);
    }

    /** Takes the reading. Where the data do not allow one the check is skipped, unless it is set to hold. */
    Finding read(Settings settings, String subject, Supplier<Reading> reading) {
        try {
            return judge(settings, subject, reading.get());
        } catch (IllegalArgumentException e) {
            return unmeasured(settings, subject, String.valueOf(e.getMessage()));
        }
    }

    Finding judge(Settings settings, String subject, Reading reading) {
        if (Double.isNaN(reading.measure()) && reading.advice().isEmpty()) {
            return check.skip(settings, subject, subject + ": " + reading.fact() + ".");
        }
        String sentence = subject + ": " + reading.fact() + " (limit " + unit.print(settings.get(check.limit())) + ")";
        Finding quiet = check.judge(settings, subject, reading.measure(), sentence + ".");
        return quiet.verdict() == Verdict.PASS
                ? quiet
                : check.judge(settings, subject, reading.measure(), sentence + "; " + reading.advice() + ".");
    }

    Finding unmeasured(Settings settings, String subject, String cause) {
        String message = subject + ": the " + check.name() + " check could not be made: " + cause + ".";
        return holds(settings)
                ? check.judge(settings, subject, Double.NaN, message)
                : check.skip(settings, subject, message);
    }

    boolean holds(Settings settings) {
        return settings.get(check.action()) == Check.Action.HOLD;
    }
}
