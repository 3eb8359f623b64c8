package dev.graunt.engine.valuation;

import dev.graunt.engine.data.AgeRange;
import java.util.List;

/**
 * A base mortality table: a probability of death for each age, in one base year.
 *
 * @param probabilities q at each of the ages, youngest first
 */
public record BaseTable(String name, AgeRange ages, List<Double> probabilities) {
    public BaseTable {
        probabilities = List.copyOf(probabilities);
        if (probabilities.size() != ages.size()) {
            throw new IllegalArgumentException("the table " + name + " needs " + ages.size() + " rates for ages " + ages
                    + ", got " + probabilities.size());
        }
        for (int i = 0; i < probabilities.size(); i++) {
            double q = probabilities.get(i);
            if (!(q >= 0 && q <= 1)) {
                throw new IllegalArgumentException("the table " + name + " has the rate " + q + " at age "
                        + (ages.first() + i) + "; a probability lies from 0 to 1");
            }
        }
    }

    public double q(int age) {
        if (!ages.contains(age)) {
            throw new IllegalArgumentException(
                    "the table " + name + " has no rate for age " + age + "; it covers ages " + ages);
        }
        return probabilities.get(age - ages.first());
    }
}
