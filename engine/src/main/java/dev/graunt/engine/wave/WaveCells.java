package dev.graunt.engine.wave;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.smooth.Response;
import java.util.Arrays;

/** The counts of the years that have weight, with a row for each age. A cell without weight has counts of 0. */
final class WaveCells {
    /** Three parameters an age, and a wave of eight years or more, leave fewer years nothing to say. */
    private static final int MIN_YEARS = 10;

    private static final int MIN_AGES = 3;
    private static final int MIN_CELLS_AN_AGE = 4;

    final MortalityData data;
    final Response response;
    final int ages;
    final int years;
    /** Each year with weight, counted from the first year of the data. */
    final int[] offsets;

    final double[][] deaths;
    final double[][] exposure;
    final int observations;
    final double totalDeaths;

    WaveCells(MortalityData data, Response response) {
        this.data = data;
        this.response = response;
        int[] weighted = data.weightedYears();
        this.ages = data.ages().size();
        this.years = weighted.length;
        if (ages < MIN_AGES || years < MIN_YEARS) {
            throw new IllegalArgumentException("heat-wave needs at least " + MIN_AGES + " ages and " + MIN_YEARS
                    + " years with weight, got " + ages + " and " + years);
        }
        this.offsets =
                Arrays.stream(weighted).map(year -> year - data.years().first()).toArray();
        this.deaths = new double[ages][years];
        this.exposure = new double[ages][years];
        int count = 0;
        double total = 0;
        for (int x = 0; x < ages; x++) {
            int age = data.ages().first() + x;
            int cells = 0;
            for (int t = 0; t < years; t++) {
                if (data.hasWeight(age, weighted[t])) {
                    deaths[x][t] = data.deaths().at(age, weighted[t]);
                    exposure[x][t] = data.exposure().at(age, weighted[t]);
                    cells++;
                }
            }
            double died = Arrays.stream(deaths[x]).sum();
            if (cells < MIN_CELLS_AN_AGE || died == 0) {
                throw new IllegalArgumentException("heat-wave needs deaths, and " + MIN_CELLS_AN_AGE
                        + " years with weight, at each age, but age " + age + " has "
                        + (cells < MIN_CELLS_AN_AGE ? cells + " such years" : "no deaths")
                        + "; choose other ages");
            }
            count += cells;
            total += died;
        }
        this.observations = count;
        this.totalDeaths = total;
    }

    /** The years from the first of the data to the last with weight. */
    int span() {
        return offsets[years - 1];
    }

    /** The years from the first with weight to the last. */
    int elapsed() {
        return span() - offsets[0];
    }

    double drift(double[] k) {
        return (k[years - 1] - k[0]) / elapsed();
    }

    /** The sum of the walk's squared innovations, each over the years that it spans. */
    double roughness(double[] k) {
        double drift = drift(k);
        double sum = 0;
        for (int t = 1; t < years; t++) {
            double innovation = k[t] - k[t - 1] - gap(t) * drift;
            sum += innovation * innovation / gap(t);
        }
        return sum;
    }

    /** Adds the second derivatives by k of {@code precision * roughness / 2}, with k's first at {@code at}. */
    void addRoughness(double precision, double[][] matrix, int at) {
        for (int t = 1; t < years; t++) {
            addDifference(matrix, at + t - 1, at + t, precision / gap(t));
        }
        addDifference(matrix, at, at + years - 1, -precision / elapsed());
    }

    /** Half the variance of the second differences of k; across a gap, of the changes in slope, suitably scaled. */
    double walkVariance(double[] k) {
        double sum = 0;
        double squares = 0;
        for (int t = 2; t < years; t++) {
            double bend = ((k[t] - k[t - 1]) / gap(t) - (k[t - 1] - k[t - 2]) / gap(t - 1))
                    / Math.sqrt(1.0 / gap(t) + 1.0 / gap(t - 1));
            sum += bend;
            squares += bend * bend;
        }
        return (squares - sum * sum / (years - 2)) / (years - 3);
    }

    int gap(int t) {
        return offsets[t] - offsets[t - 1];
    }

    private static void addDifference(double[][] matrix, int i, int j, double weight) {
        matrix[i][i] += weight;
        matrix[j][j] += weight;
        matrix[i][j] -= weight;
        matrix[j][i] -= weight;
    }
}
