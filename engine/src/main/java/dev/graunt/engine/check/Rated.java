package dev.graunt.engine.check;

import dev.graunt.engine.Internal;
import dev.graunt.engine.decompose.Rating;
import dev.graunt.engine.decompose.RobustnessResult;

/** One of the five robustness tests on one structure: what a refresh remembers for the next to compare with. */
@Internal
public record Rated(String model, String test, double measure) {
    public static Rated of(RobustnessResult result) {
        return new Rated(result.model(), result.test().label(), result.measure());
    }

    public Rating rating() {
        return Rating.of(measure);
    }
}
