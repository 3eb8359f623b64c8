package dev.graunt.engine.smooth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class UngroupingTest {
    /** The groups of the package's example: 0, 1-4, 5-9 and so on, and 85-110. */
    private static final int[] EXAMPLE = IntStream.range(0, 19)
            .map(group -> group == 0 ? 1 : group == 1 ? 4 : group == 18 ? 26 : 5)
            .toArray();

    private static double[] column(String file, String name) throws IOException {
        List<String> lines =
                Files.readAllLines(Prerequisites.sharedFile("data/grouped-ages/pclm-example-" + file + ".csv"));
        int index = List.of(lines.get(0).replace("\"", "").split(",")).indexOf(name);
        return lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[index]))
                .toArray();
    }

    private static double farthest(double[] ours, double[] theirs) {
        assertThat(ours).hasSameSizeAs(theirs);
        return IntStream.range(0, ours.length)
                .mapToDouble(i -> Math.abs(ours[i] / theirs[i] - 1))
                .max()
                .orElseThrow();
    }

    /** The package drops the closing age, and spreads what it has above 1 over the others. Scaling to totals undoes that. */
    private static double[] asInR(int[] widths, double[] counts, double[] offsets) {
        double[] curve = Ungrouping.closedCurve(widths, counts, offsets);
        double[] kept = Arrays.copyOf(curve, curve.length - 1);
        double spread = 1 + (curve[kept.length] - 1) / DoubleStream.of(kept).sum();
        return DoubleStream.of(kept).map(value -> value * spread).toArray();
    }

    private static double[] asInR(int[] widths, double[] counts) {
        return asInR(
                widths,
                counts,
                DoubleStream.generate(() -> 1)
                        .limit(IntStream.of(widths).sum() + 1L)
                        .toArray());
    }

    /** For rates the package ungroups the exposure with its closing age of 1.01 already in it. */
    @Test
    void ratesMatchTheRPackage() throws IOException {
        double[] exposure = asInR(
                IntStream.concat(IntStream.of(EXAMPLE), IntStream.of(1)).toArray(),
                DoubleStream.concat(DoubleStream.of(column("input", "exposure")), DoubleStream.of(1.01))
                        .toArray());

        double[] ours = asInR(EXAMPLE, column("input", "deaths"), exposure);
        double[] theirs = column("output", "rate_lambda100");

        assertThat(farthest(Arrays.copyOfRange(ours, 15, 111), Arrays.copyOfRange(theirs, 15, 111)))
                .isLessThan(1e-4);
        // The package stops at a change of 1e-3, and the few deaths of children are the last to settle.
        assertThat(farthest(ours, theirs)).isLessThan(1e-3);
    }

    /** The Human Mortality Database's single ages are the truth. Gompertz's line from age 85 misses them by 0.17. */
    @Test
    void anOpenGroupFollowsTheSlowerRiseOfTheOldestAges() throws IOException {
        List<String[]> rows =
                Files.readAllLines(Prerequisites.sharedFile("data/grouped-ages/pclm-hmd-male-2019.csv")).stream()
                        .filter(line -> line.startsWith("usa,"))
                        .map(line -> line.split(","))
                        .toList();
        double[] deaths =
                rows.stream().mapToDouble(row -> Double.parseDouble(row[3])).toArray();
        double[] exposure =
                rows.stream().mapToDouble(row -> Double.parseDouble(row[4])).toArray();

        double[] lived = Ungrouping.counts(EXAMPLE, sums(EXAMPLE, exposure), true);
        double[] died = Ungrouping.deaths(EXAMPLE, sums(EXAMPLE, deaths), lived, true);

        double meanSquare = IntStream.rangeClosed(80, 100)
                .mapToDouble(age -> Math.log(died[age] / lived[age] / (deaths[age] / exposure[age])))
                .map(error -> error * error)
                .average()
                .orElseThrow();
        assertThat(Math.sqrt(meanSquare)).isLessThan(0.1);
    }

    @Test
    void matchesTheRPackage() throws IOException {
        double[] deaths = asInR(EXAMPLE, column("input", "deaths"));
        double[] exposure = asInR(EXAMPLE, column("input", "exposure"));

        assertThat(farthest(deaths, column("output", "deaths_lambda100"))).isLessThan(1e-4);
        assertThat(farthest(deaths, column("output", "deaths_lambda100_converged")))
                .isLessThan(1e-6);
        assertThat(farthest(exposure, column("output", "exposure_lambda100"))).isLessThan(1e-4);
    }

    /** The penalty leaves a straight line in the logarithm alone, so Gompertz's law comes back exactly. */
    @Test
    void recoversGompertzOnAnyExposure() {
        double[] exposure = new Random(1).doubles(40, 500, 5000).toArray();
        double[] deaths = IntStream.range(0, 40)
                .mapToDouble(age -> exposure[age] * 0.004 * Math.exp(0.1 * age))
                .toArray();
        int[] widths = {5, 5, 10, 1, 4, 15};
        double[] grouped = sums(widths, deaths);
        grouped[1] = Double.NaN;

        double[] found = Ungrouping.deaths(widths, grouped, exposure, false);

        assertThat(Arrays.copyOfRange(found, 5, 10)).containsOnly(Double.NaN);
        assertThat(Arrays.copyOfRange(found, 10, 40)).containsExactly(Arrays.copyOfRange(deaths, 10, 40), within(1e-6));
    }

    @Test
    void everyGroupKeepsItsTotalWhateverTheCounts() {
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed * 7919L);
            int[] widths = random.ints(1 + random.nextInt(20), 1, 2 + random.nextInt(10))
                    .toArray();
            double size = Math.pow(10, random.nextInt(15) - 1);
            double[] exposure = DoubleStream.generate(() -> random.nextInt(6) == 0 ? 0 : size * random.nextDouble())
                    .limit(widths.length)
                    .toArray();
            double[] deaths = DoubleStream.of(exposure)
                    .map(one -> Math.floor(one * random.nextDouble() / 20) + (random.nextInt(10) == 0 ? 1 : 0))
                    .toArray();

            double[] singleExposure = Ungrouping.counts(widths, exposure, random.nextBoolean());
            double[] singleDeaths = Ungrouping.deaths(widths, deaths, singleExposure, random.nextBoolean());

            assertThat(DoubleStream.concat(DoubleStream.of(singleDeaths), DoubleStream.of(singleExposure)))
                    .as("seed %d", seed)
                    .allMatch(count -> count >= 0);
            assertThat(sums(widths, singleExposure))
                    .as("seed %d", seed)
                    .containsExactly(exposure, within(1e-12 * size));
            assertThat(sums(widths, singleDeaths))
                    .as("seed %d", seed)
                    .containsExactly(deaths, within(1e-12 * (size + 1)));
        }
    }

    private static double[] sums(int[] widths, double[] byAge) {
        return IntStream.range(0, widths.length)
                .mapToDouble(group -> DoubleStream.of(byAge)
                        .skip(IntStream.of(widths).limit(group).sum())
                        .limit(widths[group])
                        .sum())
                .toArray();
    }
}
