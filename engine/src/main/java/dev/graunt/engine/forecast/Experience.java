package dev.graunt.engine.forecast;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.numeric.RandomStream;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The deaths of a new year in an age band, against the forecast made before that year came.
 *
 * @param expected on the earlier central projection and the actual exposure
 * @param percentile the share of the earlier paths, with Poisson noise, that have fewer deaths; ties count half
 */
public record Experience(int year, AgeRange ages, double actual, double expected, double percentile) {
    private static final int BAND_WIDTH = 10;

    @Internal
    public Experience {}

    /**
     * Compares each year of the data that follows the earlier fit's, excluded or not. The bands are of ten ages from the
     * first fitted one, followed by all the fitted ages together. Cells without data count on neither side.
     */
    public static List<Experience> of(Fit earlier, Settings earlierSettings, MortalityData data) {
        int first = Math.max(earlier.years().last() + 1, data.years().first());
        int last = Math.min(data.years().last(), earlier.years().last() + ForecastSettings.MAX_HORIZON);
        MortalityData counts = data.slice(earlier.ages(), data.years());
        List<Band> bands = new ArrayList<>();
        for (int year = first; year <= last; year++) {
            for (AgeRange ages : bands(earlier.ages())) {
                bands.add(new Band(year, ages));
            }
        }
        bands.removeIf(band -> band.observedAges(counts).length == 0);
        if (bands.isEmpty()) {
            return List.of();
        }
        String horizon = Integer.toString(Math.max(
                earlierSettings.get(ForecastSettings.HORIZON),
                last - earlier.years().last()));
        Projection projection = Projection.of(earlier, earlierSettings.with(ForecastSettings.HORIZON, horizon));
        long seed = earlierSettings.get(WindowSettings.SEED);
        Experience[] found = new Experience[bands.size()];
        projection
                .simulate()
                .store()
                .compute(
                        "Experience",
                        found.length,
                        block -> bands.stream()
                                .map(band -> band.expected(projection, block, counts))
                                .toArray(double[][]::new),
                        () -> (sample, i) -> found[i] = bands.get(i).against(sample, projection, counts, seed));
        return List.of(found);
    }

    /** Actual over expected deaths. */
    public double ratio() {
        return actual / expected;
    }

    private static List<AgeRange> bands(AgeRange ages) {
        List<AgeRange> bands = new ArrayList<>();
        for (int from = ages.first(); from <= ages.last(); from += BAND_WIDTH) {
            bands.add(new AgeRange(from, ages.clamp(from + BAND_WIDTH - 1)));
        }
        if (bands.size() > 1) {
            bands.add(ages);
        }
        return bands;
    }

    private record Band(int year, AgeRange ages) {
        int[] observedAges(MortalityData counts) {
            return IntStream.rangeClosed(ages.first(), ages.last())
                    .filter(age -> counts.isObserved(age, year))
                    .toArray();
        }

        double[] expected(Projection projection, Scenarios.Block block, MortalityData counts) {
            double[] deaths = new double[block.size()];
            double[] predictor = new double[block.size()];
            for (int age : observedAges(counts)) {
                block.predictor(age, year, predictor);
                double exposure = counts.exposure().at(age, year);
                for (int path = 0; path < deaths.length; path++) {
                    deaths[path] += exposure * projection.rate(predictor[path]);
                }
            }
            return deaths;
        }

        Experience against(double[] expectedByPath, Projection projection, MortalityData counts, long seed) {
            double actual = IntStream.of(observedAges(counts))
                    .mapToDouble(age -> counts.deaths().at(age, year))
                    .sum();
            RandomStream random = RandomStream.of(seed, "experience at " + ages, year);
            double below = 0;
            for (double mean : expectedByPath) {
                below += (1 + Math.signum(actual - random.poisson(mean))) / 2;
            }
            double central = expected(projection, projection.centralBlock(), counts)[0];
            return new Experience(year, ages, actual, central, below / expectedByPath.length);
        }
    }
}
