package dev.graunt.engine.fit;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.model.Approach;
import dev.graunt.engine.model.Likelihood;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to fit.
 *
 * @param settings a model reads those that concern it, such as {@code likelihood} and {@code exclude-years}
 * @param cellWeights a factor of 0 or more on each cell's log-likelihood; null, or a cell that it does not cover, means 1
 * @param penalties roughness penalties on a declared model's parameters
 */
public record FitOptions(
        Settings settings, @Nullable Surface cellWeights, List<Penalty> penalties, StoppingRule stoppingRule) {
    public static final FitOptions DEFAULTS = of(Settings.DEFAULTS);

    @Internal
    public FitOptions {
        penalties = List.copyOf(penalties);
        if (cellWeights != null) {
            for (double weight : cellWeights.toArray()) {
                if (!(weight >= 0) || Double.isInfinite(weight)) {
                    throw new IllegalArgumentException("a cell's weight must be finite and 0 or more, got " + weight);
                }
            }
        }
    }

    public static FitOptions of(Settings settings) {
        return new FitOptions(settings, null, List.of(), StoppingRule.DEFAULT);
    }

    @Internal
    public FitOptions with(Setting<?> setting, String text) {
        return new FitOptions(settings.with(setting, text), cellWeights, penalties, stoppingRule);
    }

    public FitOptions withLikelihood(Likelihood likelihood) {
        return with(ModelSettings.LIKELIHOOD, likelihood.label());
    }

    public FitOptions withApproach(Approach approach) {
        return with(ModelSettings.APPROACH, approach.label());
    }

    public FitOptions withClipCohorts(int count) {
        return with(ModelSettings.CLIP_COHORTS, Integer.toString(count));
    }

    public FitOptions withCellWeights(Surface weights) {
        return new FitOptions(settings, weights, penalties, stoppingRule);
    }

    public FitOptions withPenalties(List<Penalty> others) {
        return new FitOptions(settings, cellWeights, others, stoppingRule);
    }

    public FitOptions withStoppingRule(StoppingRule rule) {
        return new FitOptions(settings, cellWeights, penalties, rule);
    }

    /** The data without the years that the settings exclude. */
    MortalityData excluding(MortalityData data) {
        return WindowSettings.excluding(data, settings);
    }

    /** The likelihood that the user named, or else the model's own. */
    Likelihood likelihood(Likelihood modelsOwn) {
        return settings.get(ModelSettings.LIKELIHOOD).orElse(modelsOwn);
    }

    @Internal
    public Approach approach() {
        return settings.get(ModelSettings.APPROACH);
    }

    @Internal
    public int clipCohorts() {
        return settings.get(ModelSettings.CLIP_COHORTS);
    }

    /**
     * Each cell's weight, flat, with a row for each age. It is 0 where the cell is missing or has no exposure, in
     * excluded years, and in the clipped cohorts, which are the oldest and youngest of those that have any weight.
     */
    double[] weights(MortalityData data) {
        int ages = data.ages().size();
        int years = data.years().size();
        double[] deaths = data.deaths().toArray();
        double[] weights = data.exposure().toArray();
        for (int i = 0; i < weights.length; i++) {
            weights[i] = weights[i] > 0 && deaths[i] >= 0 ? 1 : 0;
        }
        for (int year : data.excludedYears().years()) {
            for (int i = year - data.years().first(); i < weights.length; i += years) {
                weights[i] = 0;
            }
        }
        if (cellWeights != null) {
            double[] factors = cellWeights.slice(data.ages(), data.years()).toArray();
            for (int i = 0; i < weights.length; i++) {
                weights[i] *= Double.isNaN(factors[i]) ? 1 : factors[i];
            }
        }
        int clip = clipCohorts();
        clipFrom(1 - ages, 1, clip, weights, years);
        clipFrom(years - 1, -1, clip, weights, years);
        return weights;
    }

    /** Walks the diagonals t - x from one corner of the grid, and clears the first few that have weight. */
    private static void clipFrom(int corner, int direction, int count, double[] weights, int years) {
        int ages = weights.length / years;
        int left = count;
        for (int diagonal = corner; left > 0 && diagonal > -ages && diagonal < years; diagonal += direction) {
            boolean hadWeight = false;
            for (int x = Math.max(0, -diagonal); x < Math.min(ages, years - diagonal); x++) {
                hadWeight |= weights[x * years + x + diagonal] > 0;
                weights[x * years + x + diagonal] = 0;
            }
            left -= hadWeight ? 1 : 0;
        }
    }
}
