package dev.graunt.engine.forecast;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.YearRange;
import java.util.List;
import java.util.Optional;

/** The source of a model's future predictors, from the data's last year on. */
interface Scenarios {
    /** Consecutive paths, held as the indexes or draws that some cells need. */
    interface Block {
        int size();

        /** Writes the cell's predictor on each path. */
        void predictor(int age, int year, double[] out);

        /** Writes one term's index on each path, in a year or for a year of birth. */
        void index(int term, int time, double[] out);
    }

    /** The path without innovations, on the fit's own parameters. */
    Block central(AgeRange ages, YearRange years);

    /** Paths that depend on the seed and their numbers alone. */
    Block paths(int first, int count, AgeRange ages, YearRange years);

    /** How many numbers a block keeps for each path. */
    int width(AgeRange ages, YearRange years);

    /** The standard deviation of a cell's predictor, where it is known to be normal and is cheaper than paths. */
    Optional<Double> deviation(int age, int year);

    /** What drives the future, a sentence for each process. */
    List<String> descriptions();
}
