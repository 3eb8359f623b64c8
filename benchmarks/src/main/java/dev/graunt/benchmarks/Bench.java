package dev.graunt.benchmarks;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Sex;
import dev.graunt.formats.counts.CountsReader;
import dev.graunt.formats.counts.ReadOptions;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** What the suites of one run share: JMH, the times of R's gnm, and the data. */
public final class Bench {
    /**
     * One model in gnm.
     *
     * @param seconds the CPU time of the fastest way found to fit it
     * @param eliminated the factor that this way eliminates, or "none"
     */
    public record Peer(double seconds, double deviance, boolean converged, String eliminated) {}

    private final Path root;
    private final boolean quick;
    private final Map<String, Peer> peers = new HashMap<>();

    Bench(Path root, boolean quick) {
        this.root = root;
        this.quick = quick;
    }

    /** Whether rough figures will do. */
    public boolean quick() {
        return quick;
    }

    /** The bundled Danish males, at all ages and in all years. */
    public static MortalityData denmark() {
        Path file = Path.of(System.getProperty("graunt.root", "."), "data", "denmark.csv");
        return CountsReader.read(List.of(file), ReadOptions.DEFAULTS).series().stream()
                .filter(series -> series.sex() == Sex.MALE)
                .findFirst()
                .orElseThrow()
                .data();
    }

    /**
     * Runs a class's JMH benchmarks, each in a process of its own, with the warm-up and the measurement that the class's
     * annotations ask for. A quick run shortens both.
     *
     * @return the mean seconds of a call, by the method's name, followed by ":" and the value of each parameter
     */
    public Map<String, Double> seconds(Class<?> benchmarks) throws RunnerException {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include("^" + Pattern.quote(benchmarks.getName() + "."))
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.SECONDS)
                .forks(1)
                .shouldFailOnError(true);
        if (quick) {
            options.warmupIterations(1)
                    .warmupTime(TimeValue.seconds(1))
                    .measurementIterations(1)
                    .measurementTime(TimeValue.milliseconds(500));
        }
        Map<String, Double> seconds = new LinkedHashMap<>();
        for (RunResult result : new Runner(
                        options.build(), OutputFormatFactory.createFormatInstance(System.err, VerboseMode.NORMAL))
                .run()) {
            BenchmarkParams parameters = result.getParams();
            StringJoiner key = new StringJoiner(":")
                    .add(parameters
                            .getBenchmark()
                            .substring(benchmarks.getName().length() + 1));
            parameters.getParamsKeys().forEach(name -> key.add(parameters.getParam(name)));
            seconds.put(key.toString(), result.getPrimaryResult().getScore());
        }
        return seconds;
    }

    /** The CPU seconds of one gnm fit of m1 to the cells of {@link FitsBenchmark#cells()}, measured once a run. */
    public double gnmM1Seconds() throws IOException, InterruptedException {
        return gnm("m1").seconds();
    }

    /** Fits a model with gnm, unless this run has done so already. */
    public Peer gnm(String model) throws IOException, InterruptedException {
        measureGnm(List.of(model));
        return Objects.requireNonNull(peers.get(model));
    }

    /** Fits those of the models that this run has not yet fitted, in one R process. */
    void measureGnm(List<String> models) throws IOException, InterruptedException {
        List<String> missing =
                models.stream().filter(model -> !peers.containsKey(model)).toList();
        if (missing.isEmpty()) {
            return;
        }
        List<String> command =
                new ArrayList<>(List.of("Rscript", "benchmarks/gnm.R", "data/denmark.csv", quick ? "1" : "5"));
        command.addAll(missing);
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(root.toFile()).redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().putAll(Map.of("OPENBLAS_NUM_THREADS", "1", "OMP_NUM_THREADS", "1"));
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException("benchmarks/gnm.R failed; its messages are above");
        }
        for (String line : output.strip().split("\n")) {
            String[] field = line.strip().split(",");
            peers.put(
                    field[0],
                    new Peer(
                            Double.parseDouble(field[1]),
                            Double.parseDouble(field[2]),
                            Boolean.parseBoolean(field[3]),
                            field[4]));
        }
    }
}
