package dev.graunt.engine.fit;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Several models on the same cells. A cell that one of them has to leave out, such as one in a cohort without deaths,
 * is left out of all, or their likelihoods would not be comparable.
 *
 * @param fits those that converged, from the highest BIC down, and then those that did not
 * @param failures the cause, by name, for each model that the data cannot carry
 * @param cellsGivenUp how many cells some models could have used, and others not
 */
public record Comparison(List<Fit> fits, Map<String, String> failures, int cellsGivenUp) {
    @Internal
    public Comparison {
        fits = List.copyOf(fits);
        failures = Collections.unmodifiableMap(new LinkedHashMap<>(failures));
    }

    public static Comparison of(List<Model> models, MortalityData data, FitOptions options) {
        return of(models, data, options, () -> {});
    }

    /** The same, with a call after each model's first fit. */
    @Internal
    public static Comparison of(List<Model> models, MortalityData data, FitOptions options, Runnable progress) {
        Map<String, String> failures = new LinkedHashMap<>();
        List<Fit> fits = new ArrayList<>();
        for (Model model : models) {
            attempt(model, data, options, fits, failures);
            progress.run();
        }
        int most = fits.stream().mapToInt(Fit::observations).max().orElse(0);
        double[] common = options.weights(options.excluding(data));
        // Each round takes cells away, so the rounds end.
        while (narrow(common, fits)) {
            FitOptions shared =
                    options.withClipCohorts(0).withCellWeights(Surface.of(data.ages(), data.years(), common));
            List<Fit> earlier = List.copyOf(fits);
            fits.clear();
            for (Fit fit : earlier) {
                if (Arrays.equals(fit.weights().toArray(), common)) {
                    fits.add(fit);
                } else {
                    attempt(fit.model(), data, shared, fits, failures);
                }
            }
        }
        fits.sort(Comparator.comparing(Fit::converged).thenComparing(Fit::bic).reversed());
        return new Comparison(
                fits, failures, fits.isEmpty() ? 0 : most - fits.get(0).observations());
    }

    private static void attempt(
            Model model, MortalityData data, FitOptions options, List<Fit> fits, Map<String, String> failures) {
        try {
            fits.add(model.fit(data, options));
        } catch (IllegalArgumentException e) {
            failures.put(model.name(), String.valueOf(e.getMessage()));
        }
    }

    /** Takes out the cells that some fit left out, and tells whether there were any. */
    private static boolean narrow(double[] common, List<Fit> fits) {
        boolean narrowed = false;
        for (Fit fit : fits) {
            double[] weights = fit.weights().toArray();
            for (int i = 0; i < common.length; i++) {
                if (weights[i] == 0 && common[i] > 0) {
                    common[i] = 0;
                    narrowed = true;
                }
            }
        }
        return narrowed;
    }
}
