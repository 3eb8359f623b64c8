package dev.graunt.engine.check;

import dev.graunt.engine.Internal;
import dev.graunt.engine.check.Finding.Verdict;
import dev.graunt.engine.data.Labelled;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.setting.Settings;
import java.util.List;
import java.util.function.Function;

/**
 * The declaration of a check. It brings two settings: {@code check-NAME} (off, warn or hold) and {@code limit-NAME}.
 * A check fires when its measure is above the limit.
 */
@Internal
public record Check(String name, Setting<Action> action, Setting<Double> limit) {
    /** What a check does when it fires. */
    enum Action implements Labelled {
        OFF,
        WARN,
        HOLD
    }

    /** Declares a check; {@code measure} completes the sentence "The limit on ...". */
    static Check of(String name, Action action, double limit, String measure) {
        return new Check(
                name,
                Setting.choice("check-" + name, action, "What the " + name + " check does: off, warn or hold."),
                Setting.number("limit-" + name, limit, 0, 1e9, "The limit on " + measure + "."));
    }

    /** Declares a check that warns, and that cannot be made to hold. */
    static Check warningOnly(String name, double limit, String measure) {
        Function<String, Action> parser = text -> {
            Action action = Labelled.parse(Action.class, text);
            if (action == Action.HOLD) {
                throw new IllegalArgumentException("expected off or warn, as this check cannot hold a scale");
            }
            return action;
        };
        Setting<Action> action = new Setting<>(
                "check-" + name,
                Action.WARN.label(),
                "What the " + name + " check does: off or warn.",
                parser,
                Action::label);
        return new Check(name, action, of(name, Action.WARN, limit, measure).limit());
    }

    public List<Setting<?>> settings() {
        return List.of(action, limit);
    }

    boolean isOn(Settings settings) {
        return settings.get(action) != Action.OFF;
    }

    /** Holds a measure against the limit. A measure that is not a number fires, so that a fault never passes quietly. */
    Finding judge(Settings settings, String subject, double measure, String message) {
        double threshold = settings.get(limit);
        Verdict verdict = switch (settings.get(action)) {
            case OFF -> Verdict.SKIPPED;
            case WARN -> measure <= threshold ? Verdict.PASS : Verdict.WARN;
            case HOLD -> measure <= threshold ? Verdict.PASS : Verdict.HOLD;
        };
        return new Finding(name, subject, measure, threshold, verdict, message);
    }

    Finding switchedOff(Settings settings, String subject) {
        return skip(settings, subject, "The check is switched off.");
    }

    /** Reports that the check does not apply, and why. */
    Finding skip(Settings settings, String subject, String reason) {
        return new Finding(name, subject, Double.NaN, settings.get(limit), Verdict.SKIPPED, reason);
    }
}
