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

    boolean isEmpty() {
        return value == Double.NEGATIVE_INFINITY;
    }
}
