package dev.graunt.engine.forecast;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.numeric.RandomStream;
import dev.graunt.engine.timeseries.FittedProcess;
import dev.graunt.engine.timeseries.FittedProcess.Shocks;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The paths of a model whose indexes follow time series processes. Path p takes replicate p modulo their number. */
final class IndexScenarios implements Scenarios {
    private final TermLayout layout;
    private final ParameterSet own;
    private final ParameterSet[] sets;
    private final long seed;
    private final boolean driftUncertainty;
    private final boolean volatilityUncertainty;
    private final String[] purposes;

    IndexScenarios(
            TermLayout layout, ParameterSet own, List<ParameterSet> replicates, long seed, boolean driftUncertainty) {
        this.layout = layout;
        this.own = own;
        this.seed = seed;
        this.driftUncertainty = driftUncertainty;
        volatilityUncertainty = driftUncertainty && !replicates.isEmpty();
        sets = replicates.isEmpty() ? new ParameterSet[] {own} : replicates.toArray(ParameterSet[]::new);
        purposes = own.processes.stream()
                .map(process -> "paths of " + process.names().get(0))
                .toArray(String[]::new);
    }

    static void addMultiple(double[] sum, double factor, double[] values) {
        if (factor != 0) {
            for (int i = 0; i < values.length; i++) {
                sum[i] += factor * values[i];
            }
        }
    }

    TermLayout layout() {
        return layout;
    }

    ParameterSet own() {
        return own;
    }

    @Override
    public Block central(AgeRange ages, YearRange years) {
        return new Indexes(new ParameterSet[] {own}, 0, 1, ages, years, (process, path) -> Shocks.NONE);
    }

    @Override
    public Block paths(int first, int count, AgeRange ages, YearRange years) {
        return new Indexes(sets, first, count, ages, years, this::shocks);
    }

    @Override
    public int width(AgeRange ages, YearRange years) {
        int width = 0;
        for (int term = 0; term < layout.projected.size(); term++) {
            width += years.size() + 1 + (layout.isCohort(term) ? ages.size() * (layout.cumulative ? 2 : 1) : 0);
        }
        return width;
    }

    @Override
    public Optional<Double> deviation(int age, int year) {
        return Optional.empty();
    }

    @Override
    public List<String> descriptions() {
        return own.processes.stream()
                .flatMap(process -> process.names().stream().map(name -> describe(process, name)))
                .toList();
    }

    /** Replicates redraw deaths, not the indexes' own history, so the error in a volatility has to be drawn here. */
    private Shocks shocks(int process, int path) {
        double scale = 1;
        if (volatilityUncertainty) {
            int degrees = own.processes.get(process).degreesOfFreedom();
            scale = Math.sqrt(degrees
                    / RandomStream.of(seed, purposes[process], -1 - path).chiSquared(degrees));
        }
        return Shocks.from(RandomStream.of(seed, purposes[process], path), driftUncertainty, scale);
    }

    private static String describe(FittedProcess process, String index) {
        return process.estimates().stream()
                .filter(estimate ->
                        estimate.index().equals(index) && !estimate.parameter().contains(" with "))
                .map(estimate -> String.format(Locale.ROOT, "%s %.4g", estimate.parameter(), estimate.value()))
                .collect(Collectors.joining(", ", index + ": " + process.kind() + " (", ")"));
    }

    /** The places in a term's row that these cells read, and the one before them for a yearly change. */
    private int[] places(int term, AgeRange ages, YearRange years) {
        int from = layout.time(term, ages.last(), years.first()) - 1;
        int to = layout.time(term, ages.first(), years.last());
        boolean readsJumpOff = layout.cumulative && layout.isCohort(term);
        int first = layout.firstTime(term);
        return IntStream.rangeClosed(first, to)
                .filter(time -> time >= from || (readsJumpOff && ages.contains(layout.jumpOffYear - time)))
                .map(time -> time - first)
                .toArray();
    }

    @FunctionalInterface
    private interface ShockSource {
        Shocks of(int process, int path);
    }

    private final class Indexes implements Block {
        private final ParameterSet[] members;
        private final int first;
        private final int size;
        /** By term, time and path; only the times that are read have an array. */
        private final double[][][] columns;

        Indexes(ParameterSet[] members, int first, int size, AgeRange ages, YearRange years, ShockSource shocks) {
            this.members = members;
            this.first = first;
            this.size = size;
            int terms = layout.projected.size();
            int[][] places = new int[terms][];
            double[][] rows = new double[terms][];
            columns = new double[terms][][];
            for (int term = 0; term < terms; term++) {
                places[term] = places(term, ages, years);
                rows[term] = new double[places[term][places[term].length - 1] + 1];
                columns[term] = new double[rows[term].length][];
                for (int place : places[term]) {
                    columns[term][place] = new double[size];
                }
            }
            for (int i = 0; i < size; i++) {
                int path = first + i;
                members[path % members.length].project(rows, process -> shocks.of(process, path));
                for (int term = 0; term < terms; term++) {
                    scatter(rows[term], places[term], columns[term], i);
                }
            }
        }

        @Override
        public int size() {
            return size;
        }

        @Override
        public void predictor(int age, int year, double[] out) {
            if (members.length == 1) {
                Arrays.fill(out, 0, size, members[0].base(age, year));
            } else {
                for (int i = 0; i < size; i++) {
                    out[i] = members[(first + i) % members.length].base(age, year);
                }
            }
            for (int term = 0; term < columns.length; term++) {
                add(out, 1, term, age, year);
                if (layout.cumulative && layout.isCohort(term)) {
                    add(out, -1, term, age, layout.jumpOffYear);
                }
            }
        }

        @Override
        public void index(int term, int time, double[] out) {
            System.arraycopy(column(term, time), 0, out, 0, size);
            if (layout.cumulative) {
                addMultiple(out, -1, column(term, time - 1));
            }
        }

        private void add(double[] out, double sign, int term, int age, int year) {
            double[] column = column(term, layout.time(term, age, year));
            int x = age - layout.ages.first();
            if (members.length == 1) {
                addMultiple(out, sign * members[0].factors[term][x], column);
                return;
            }
            for (int i = 0; i < size; i++) {
                out[i] += sign * members[(first + i) % members.length].factors[term][x] * column[i];
            }
        }

        private double[] column(int term, int time) {
            return columns[term][time - layout.firstTime(term)];
        }

        private static void scatter(double[] row, int[] places, double[][] byTime, int path) {
            for (int place : places) {
                byTime[place][path] = row[place];
            }
        }
    }
}
