package dev.graunt.engine.scale;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.AgeRange;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The standard errors that chance in the deaths gives the rates that a projection starts from, by age. Immutable. */
@Internal
public final class SamplingErrors {
    private final AgeRange ages;
    private final double[] errors;

    SamplingErrors(AgeRange ages, IntToDoubleFunction error) {
        this.ages = ages;
        this.errors = IntStream.rangeClosed(ages.first(), ages.last())
                .mapToDouble(error)
                .toArray();
    }

    /** The error at an age, or at the nearest whose rate is estimated. */
    public double at(int age) {
        return errors[ages.clamp(age) - ages.first()];
    }

    /** Over the ages whose rates are estimated. */
    public double rootMeanSquare() {
        double sum = 0;
        for (double error : errors) {
            sum += error * error;
        }
        return Math.sqrt(sum / errors.length);
    }
}
