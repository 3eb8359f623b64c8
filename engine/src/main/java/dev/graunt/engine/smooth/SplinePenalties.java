package dev.graunt.engine.smooth;

import dev.graunt.engine.Internal;
import dev.graunt.engine.setting.Setting;
import java.util.Optional;

/**
 * What a P-spline adds to the deviance for each squared second difference of its coefficients.
 *
 * @param time the penalty along calendar year or year of birth, whichever the spline runs over
 */
public record SplinePenalties(double age, double time) {
    static final double LEAST = 1e-6;
    static final double GREATEST = 1e10;

    private static final String BY_BIC = "bic";

    public SplinePenalties {
        if (!(age >= LEAST && age <= GREATEST && time >= LEAST && time <= GREATEST)) {
            throw new IllegalArgumentException("each penalty must be from 1e-6 to 1e10, got " + age + " and " + time);
        }
    }

    /** A setting whose value is two penalties, such as "1,1", or "bic" for none given. */
    @Internal
    public static Setting<Optional<SplinePenalties>> setting(String key, String description) {
        return new Setting<>(
                key,
                BY_BIC,
                description,
                text -> text.equalsIgnoreCase(BY_BIC) ? Optional.empty() : Optional.of(parse(text)),
                given -> given.map(SplinePenalties::toString).orElse(BY_BIC));
    }

    private static SplinePenalties parse(String text) {
        String[] parts = text.split(",", -1);
        if (parts.length != 2) {
            throw new IllegalArgumentException("expected bic, or two penalties such as 10,100, got '" + text + "'");
        }
        return new SplinePenalties(Setting.parseNumber(parts[0]), Setting.parseNumber(parts[1]));
    }

    @Override
    public String toString() {
        return Setting.print(age) + "," + Setting.print(time);
    }
}
