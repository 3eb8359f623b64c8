package dev.graunt.engine.timeseries;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.engine.data.TestData;
import java.util.List;
import java.util.stream.IntStream;

/** Reference series, and exact moments of a process. */
final class Processes {
    static final double GAP = Double.NaN;

    private Processes() {}

    static double[] numbers(JsonNode array) {
        return IntStream.range(0, array.size())
                .mapToDouble(i -> array.get(i).asDouble())
                .toArray();
    }

    static List<IndexSeries> reference(String name) {
        JsonNode series = TestData.reference("time-series.json").get("series").get(name);
        JsonNode values = series.get("values");
        int first = series.get("first").asInt();
        if (!values.get(0).isArray()) {
            return List.of(new IndexSeries(name, first, numbers(values)));
        }
        return IntStream.range(0, values.size())
                .mapToObj(i -> new IndexSeries("k" + (i + 1), first, numbers(values.get(i))))
                .toList();
    }

    static double estimate(FittedProcess process, String parameter) {
        return process.estimates().stream()
                .filter(estimate -> estimate.parameter().equals(parameter))
                .findFirst()
                .orElseThrow()
                .value();
    }

    /** A path is linear in its draws, so its variance is the sum of its squared responses to each draw alone. */
    static double variance(FittedProcess process, int index, int step, boolean driftUncertainty) {
        double central = process.central(step)[index][step - 1];
        double sum = 0;
        for (int draw = 0; ; draw++) {
            Impulse impulse = new Impulse(draw, driftUncertainty);
            double response = process.project(step, impulse)[index][step - 1] - central;
            if (impulse.taken <= draw) {
                return sum;
            }
            sum += response * response;
        }
    }

    private static final class Impulse implements FittedProcess.Shocks {
        private final int at;
        private final boolean driftUncertainty;
        private int taken;

        Impulse(int at, boolean driftUncertainty) {
            this.at = at;
            this.driftUncertainty = driftUncertainty;
        }

        @Override
        public double innovation() {
            return taken++ == at ? 1 : 0;
        }

        @Override
        public double driftError() {
            return driftUncertainty ? innovation() : 0;
        }
    }
}
