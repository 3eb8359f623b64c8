package dev.graunt.engine.scale;

import dev.graunt.engine.data.AgeRange;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** A number for each of some ages. Any other age takes that of the nearest. Immutable. */
final class ByAge {
    private final AgeRange ages;
    private final double[] values;

    ByAge(AgeRange ages, double[] values) {
        this.ages = ages;
        this.values = values.clone();
    }

    static double[] array(AgeRange ages, IntToDoubleFunction value) {
        double[] values = new double[ages.size()];
        Arrays.setAll(values, i -> value.applyAsDouble(ages.first() + i));
        return values;
    }

    static ByAge of(AgeRange ages, IntToDoubleFunction value) {
        return new ByAge(ages, array(ages, value));
    }

    double at(int age) {
        return values[ages.clamp(age) - ages.first()];
    }

    /** The change for a year of age; 0 outside the ages. */
    double slopeAt(int age) {
        int span = ages.clamp(age + 1) - ages.clamp(age - 1);
        return ages.contains(age) && span > 0 ? (at(age + 1) - at(age - 1)) / span : 0;
    }
}
