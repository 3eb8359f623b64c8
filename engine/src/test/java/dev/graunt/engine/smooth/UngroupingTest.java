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

    @Test
    void matchesTheRPackage() throws IOException {
        double[] deaths = Ungrouping.fitCounts(EXAMPLE, column("input", "deaths"), true);
        double[] exposure = Ungrouping.fitCounts(EXAMPLE, column("input", "exposure"), true);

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

        double[] found = Ungrouping.deaths(widths, grouped, exposure);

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
            double[] singleDeaths = Ungrouping.deaths(widths, deaths, singleExposure);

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
