package dev.graunt.engine.bootstrap;

import dev.graunt.engine.Internal;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.Refitter;
import dev.graunt.engine.forecast.Forecast;
import dev.graunt.engine.forecast.ForecastSettings;
import dev.graunt.engine.forecast.Projection;
import dev.graunt.engine.forecast.Replicate;
import dev.graunt.engine.numeric.Quantiles;
import dev.graunt.engine.numeric.RandomStream;
import dev.graunt.engine.numeric.Workers;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.hipparchus.stat.StatUtils;

/**
 * The replicates of a fit. One whose refit fails or does not converge is left out and counted, and when most do there
 * is no result.
 */
public final class Bootstrap {
    private static final int FEW = 100;

    private final Fit fit;
    private final int tried;
    private final List<Replicate> replicates;

    private Bootstrap(Fit fit, int tried, List<Replicate> replicates) {
        if (2 * replicates.size() < tried) {
            throw new IllegalArgumentException("only " + replicates.size() + " of " + tried + " bootstrap refits of "
                    + fit.name() + " converged; clip the thin cohorts, or choose other ages or a simpler model");
        }
        this.fit = fit;
        this.tried = tried;
        this.replicates = replicates;
    }

    /** All the replicates that the settings ask for, which may be none. */
    public static Bootstrap run(Fit fit, Settings settings, Workers workers) {
        return join(fit, List.of(refit(fit, settings, 0, settings.get(ForecastSettings.REPLICATES), workers)));
    }

    /** The replicates that a projection's settings ask for; none for a model that projects itself and needs none. */
    @Internal
    public static Bootstrap behind(Projection projection, Workers workers) {
        return projection.projectsItself()
                ? join(projection.fit(), List.of())
                : run(projection.fit(), projection.settings(), workers);
    }

    /** Some consecutive replicates, numbered from 0, on the caller's thread. */
    @Internal
    public static ReplicateChunk chunk(Fit fit, Settings settings, int first, int count) {
        return refit(fit, settings, first, count, Workers.ONE);
    }

    /** Joins chunks, given in any order, that hold each replicate from 0 on once. */
    @Internal
    public static Bootstrap join(Fit fit, Collection<ReplicateChunk> chunks) {
        List<Replicate> replicates = new ArrayList<>();
        int next = 0;
        for (ReplicateChunk chunk : chunks.stream()
                .sorted(Comparator.comparingInt(ReplicateChunk::first).thenComparingInt(ReplicateChunk::count))
                .toList()) {
            if (chunk.first() != next) {
                throw new IllegalArgumentException(
                        "expected a chunk from replicate " + next + ", got one from " + chunk.first());
            }
            next += chunk.count();
            replicates.addAll(chunk.replicates());
        }
        return new Bootstrap(fit, next, List.copyOf(replicates));
    }

    /** Those that converged, in order. */
    @Internal
    public List<Replicate> replicates() {
        return replicates;
    }

    public int failed() {
        return tried - replicates.size();
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (failed() > 0) {
            warnings.add(failed() + " of " + tried
                    + " bootstrap refits did not converge and are left out, so the intervals may be too narrow");
        }
        if (tried > 0 && tried < FEW) {
            warnings.add("intervals from fewer than " + FEW + " bootstrap replicates are rough");
        }
        return List.copyOf(warnings);
    }

    /** An interval for each of the fit's parameters and then its scalars, in their order; none without replicates. */
    public List<ParameterInterval> intervals(double level) {
        if (!(level > 0 && level < 1)) {
            throw new IllegalArgumentException("the level of an interval must lie between 0 and 1, got " + level);
        }
        Map<String, Integer> lengths = new LinkedHashMap<>();
        if (!replicates.isEmpty()) {
            fit.parameters().forEach(parameter -> lengths.put(parameter.name(), parameter.values().length));
            fit.scalars().keySet().forEach(name -> lengths.putIfAbsent(name, 1));
        }
        return lengths.entrySet().stream()
                .map(entry -> interval(entry.getKey(), entry.getValue(), level))
                .toList();
    }

    /** The forecast with parameter uncertainty. Each replicate has its own estimates of the processes. */
    public Forecast forecast(Settings settings) {
        return Forecast.of(Projection.of(fit, settings, List.of(), replicates).simulate(), warnings());
    }

    private ParameterInterval interval(String name, int length, double level) {
        List<double[]> vectors = replicates.stream()
                .map(replicate -> replicate.vectors().get(name))
                .filter(vector -> vector != null && vector.length == length)
                .toList();
        double[][] samples = new double[length][];
        Arrays.setAll(
                samples,
                i -> vectors.stream()
                        .mapToDouble(vector -> vector[i])
                        .filter(Double::isFinite)
                        .toArray());
        return new ParameterInterval(
                name,
                level,
                each(samples, sample -> Quantiles.of(sample, (1 - level) / 2)[0]),
                each(samples, sample -> Quantiles.of(sample, (1 + level) / 2)[0]),
                each(samples, StatUtils::mean),
                each(samples, sample -> Math.sqrt(Math.max(0, StatUtils.variance(sample)))));
    }

    private static List<Double> each(double[][] samples, ToDoubleFunction<double[]> statistic) {
        return Arrays.stream(samples)
                .map(sample -> sample.length == 0 ? Double.NaN : statistic.applyAsDouble(sample))
                .toList();
    }

    private static ReplicateChunk refit(Fit fit, Settings settings, int first, int count, Workers workers) {
        if (count == 0) {
            return new ReplicateChunk(first, 0, List.of());
        }
        if (!fit.converged()) {
            throw new IllegalArgumentException("the fit of " + fit.name() + " did not converge ("
                    + fit.convergence().reason() + "), so it cannot be bootstrapped");
        }
        DeathSampler sampler = new DeathSampler(fit, settings.get(ForecastSettings.RESAMPLING));
        long seed = settings.get(WindowSettings.SEED);
        Replicate[] found = new Replicate[count];
        try (Workers.Stage stage = workers.listener().start("Bootstrap", count)) {
            workers.forEach(count, () -> {
                Refitter refitter = fit.refitter();
                return i -> {
                    try {
                        Fit refit = refitter.refit(sampler.draw(RandomStream.of(seed, "bootstrap", first + i)));
                        if (refit.converged()) {
                            found[i] = Replicate.of(fit, refit);
                        }
                    } catch (IllegalArgumentException e) {
                        // These deaths cannot carry the model, which counts as a failed replicate.
                    }
                    stage.step(1);
                };
            });
        }
        return new ReplicateChunk(
                first, count, Arrays.stream(found).filter(Objects::nonNull).toList());
    }
}
