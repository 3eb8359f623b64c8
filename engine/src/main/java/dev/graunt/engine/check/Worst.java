package dev.graunt.engine.check;

/** The largest of some measures, with the place where it was found. A measure that is not a number is passed over. */
final class Worst {
    double value = Double.NEGATIVE_INFINITY;
    int age;
    int year;

    /** Whether this measure is the largest so far. */
    boolean offer(double measure, int atAge, int inYear) {
        if (!(measure > value)) {
            return false;
        }
        value = measure;
        age = atAge;
        year = inYear;
        return true;
    }

    /** Offers a measure that must be a number. */
    void require(double measure, int atAge, int inYear) {
        if (Double.isNaN(measure)) {
            throw new IllegalArgumentException("a refit gives no rate at age " + atAge);
        }
        offer(measure, atAge, inYear);
    }

    boolean isEmpty() {
        return value == Double.NEGATIVE_INFINITY;
    }
}
