package dev.graunt.benchmarks;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.Model;
import dev.graunt.engine.fit.Models;
import dev.graunt.engine.numeric.RandomStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Fits every model to 101 ages by 250 years in a process with a small heap, and fails if one does not fit in. */
public final class HeapSuite implements Suite {
    private static final String HEAP = "64m";

    @Override
    public String run(Bench bench) throws Exception {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx" + HEAP,
                        "-cp",
                        System.getProperty("java.class.path"),
                        HeapSuite.class.getName())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String table = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException("a fit failed under -Xmx" + HEAP + "; its message is above");
        }
        return "Simulated deaths on 101 ages by 250 years, under -Xmx" + HEAP + ", each model once and cold.\n\n"
                + table;
    }

    /** The process that is measured. */
    public static void main(String[] args) {
        MortalityData data = simulated();
        MarkdownTable table = new MarkdownTable("model", "CPU seconds", "converged");
        for (Model model : Models.all()) {
            long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            Fit fit = model.fit(data);
            long spent = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - before;
            table.row(model.name(), spent / 1e9, fit.converged() ? "yes" : "no");
        }
        System.out.print(table);
    }

    /** Gompertz-Makeham rates with infant deaths, improvement that is faster for the young, and cohort waves. */
    private static MortalityData simulated() {
        AgeRange ages = new AgeRange(0, 100);
        YearRange years = new YearRange(1770, 2019);
        RandomStream random = RandomStream.of(1, "heap", 0);
        Surface exposure = Surface.of(ages, years, (x, t) -> 1e5 * Math.exp(-Math.pow(x / 75.0, 5)));
        return new MortalityData(
                Surface.of(ages, years, (x, t) -> {
                    double level = 0.02 * Math.exp(-x) + 5e-4 + 2e-5 * Math.exp(0.1 * x);
                    double period = Math.pow((t - years.first()) / 250.0, 2) + 0.02 * Math.sin(t / 3.0);
                    double cohort = 0.05 * Math.sin((t - x) / 9.0);
                    return random.poisson(
                            exposure.at(x, t) * level * Math.exp((1 - period) * (3 - 0.028 * x) + cohort));
                }),
                exposure);
    }
}
