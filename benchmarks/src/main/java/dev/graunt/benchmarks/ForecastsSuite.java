package dev.graunt.benchmarks;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.openjdk.jmh.runner.RunnerException;

/** The bootstrap beside gnm, simulation beside exp, and two threads beside one. */
public final class ForecastsSuite implements Suite {
    @Override
    public String run(Bench bench) throws IOException, InterruptedException, RunnerException {
        Map<String, Double> seconds = bench.seconds(ForecastsBenchmark.class);
        ToDoubleFunction<String> of = name -> 1000 * Objects.requireNonNull(seconds.get(name));
        double gnm = 1000 * bench.gnmM1Seconds();
        double bootstrap = of.applyAsDouble("bootstrap");
        double forecast = of.applyAsDouble("forecast");
        double exp = of.applyAsDouble("exp");
        double bootstrapOnTwo = of.applyAsDouble("bootstrapOnTwoThreads");
        double forecastOnTwo = of.applyAsDouble("forecastOnTwoThreads");
        return new MarkdownTable("work", "ms", "beside", "ms", "ratio", "target")
                .row("1,000 refits of m1", bootstrap, "one gnm fit", gnm, bootstrap / gnm, "below 10")
                .row("5,000 paths of m7", forecast, "one exp a cell", exp, forecast / exp, "at most 5")
                .row(
                        "1,000 refits of m1",
                        bootstrap,
                        "two threads",
                        bootstrapOnTwo,
                        bootstrap / bootstrapOnTwo,
                        "at least 1.7")
                .row(
                        "5,000 paths of m7",
                        forecast,
                        "two threads",
                        forecastOnTwo,
                        forecast / forecastOnTwo,
                        "at least 1.7")
                .row(
                        "100,000 paths of m7, two threads",
                        of.applyAsDouble("forecastInASmallHeap"),
                        "",
                        "",
                        "",
                        "runs in 512 MB")
                .toString();
    }
}
