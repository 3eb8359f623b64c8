package dev.graunt.engine.decompose;

import dev.graunt.engine.setting.Setting;
import java.util.Optional;

/** What the one-stage method adds to the sum of squares for each squared second difference of a component. */
record Roughness(double age, double period, double cohort) {
    static final double LEAST = 1e-3;
    static final double GREATEST = 1e8;

    private static final String CROSS_VALIDATED = "cv";

    Roughness {
        if (!(Math.min(age, Math.min(period, cohort)) >= LEAST
                && Math.max(age, Math.max(period, cohort)) <= GREATEST)) {
            throw new IllegalArgumentException(
                    "each penalty must be from 0.001 to 1e8, got " + age + ", " + period + " and " + cohort);
        }
    }

    static Optional<Roughness> parse(String text) {
        if (text.equalsIgnoreCase(CROSS_VALIDATED)) {
            return Optional.empty();
        }
        String[] parts = text.split(",", -1);
        if (parts.length != 3) {
            throw new IllegalArgumentException(
                    "expected cv, or three penalties such as 1000,10,100, got '" + text + "'");
        }
        return Optional.of(new Roughness(
                Setting.parseNumber(parts[0]), Setting.parseNumber(parts[1]), Setting.parseNumber(parts[2])));
    }

    static String print(Optional<Roughness> given) {
        return given.map(Roughness::toString).orElse(CROSS_VALIDATED);
    }

    @Override
    public String toString() {
        return Setting.print(age) + "," + Setting.print(period) + "," + Setting.print(cohort);
    }
}
