package dev.graunt.engine.fit;

import java.util.function.DoubleSupplier;

/** The value of a pure function, worked out when it is first asked for. Threads that race get the same number. */
final class LazyNumber {
    private final DoubleSupplier source;
    private volatile double value = Double.NaN;

    LazyNumber(DoubleSupplier source) {
        this.source = source;
    }

    double get() {
        double known = value;
        if (Double.isNaN(known)) {
            known = source.getAsDouble();
            value = known;
        }
        return known;
    }
}
