package dev.graunt.benchmarks;

import dev.graunt.engine.bootstrap.Bootstrap;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.forecast.Forecast;
import dev.graunt.engine.forecast.ForecastSettings;
import dev.graunt.engine.forecast.Projection;
import dev.graunt.engine.numeric.Workers;
import dev.graunt.engine.setting.Settings;
import java.util.Arrays;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** Bootstraps of m1, and whole forecasts of m7 over 50 years: processes, paths, every quantile and the annuity. */
@State(Scope.Thread)
@Warmup(iterations = 8, time = 1)
@Measurement(iterations = 6, time = 1)
public class ForecastsBenchmark {
    private static final AgeRange AGES = new AgeRange(55, 89);
    private static final int PATHS = 5000;
    private static final Settings REPLICATES = Settings.DEFAULTS.with(ForecastSettings.REPLICATES, "1000");

    private final double[] logRates = new double[PATHS];
    private final double[] rates = new double[PATHS];
    private Fit m1;
    private Fit m7;

    @Setup
    public void setUp() {
        MortalityData all = Bench.denmark();
        m1 = FitsBenchmark.fit("m1", FitsBenchmark.cells());
        m7 = FitsBenchmark.fit("m7", all.slice(AGES, all.years()));
        Arrays.setAll(logRates, i -> -5 + 4.0 * i / PATHS);
    }

    @Benchmark
    public Bootstrap bootstrap() {
        return Bootstrap.run(m1, REPLICATES, Workers.ONE);
    }

    @Benchmark
    public Bootstrap bootstrapOnTwoThreads() {
        return Bootstrap.run(m1, REPLICATES, Workers.of(2));
    }

    /** The yardstick: one exp for each simulated cell, on numbers that stay in the cache. */
    @Benchmark
    public void exp(Blackhole sink) {
        int cells = AGES.size() * Settings.DEFAULTS.get(ForecastSettings.HORIZON);
        for (int cell = 0; cell < cells; cell++) {
            for (int path = 0; path < PATHS; path++) {
                rates[path] = Math.exp(logRates[path]);
            }
            sink.consume(rates);
        }
    }

    @Benchmark
    public Forecast forecast() {
        return simulate(PATHS, 1);
    }

    @Benchmark
    public Forecast forecastOnTwoThreads() {
        return simulate(PATHS, 2);
    }

    /** The run fails if this does not fit. */
    @Benchmark
    @Fork(jvmArgsAppend = "-Xmx512m")
    public Forecast forecastInASmallHeap() {
        return simulate(100_000, 2);
    }

    private Forecast simulate(int paths, int threads) {
        Settings settings = Settings.DEFAULTS.with(ForecastSettings.PATHS, Integer.toString(paths));
        return Forecast.of(Projection.of(m7, settings).simulate(Workers.of(threads)), List.of());
    }
}
