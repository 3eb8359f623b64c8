package dev.graunt.benchmarks;

import dev.graunt.formats.counts.CountsReader;
import dev.graunt.formats.counts.ReadOptions;
import dev.graunt.formats.setting.SettingsFile;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** One reading of a file in a process of its own, whose heap is limited. */
public final class SmallHeap {
    /** {@code seconds} is the CPU time of the reading thread, and {@code outcome} a number of cells or a refusal. */
    record Result(double seconds, String outcome) {}

    private SmallHeap() {}

    /** {@code way} is plain, sum, ungroup or settings. With {@code warm}, the second of two readings counts. */
    static Result read(Path file, String way, int megabytes, boolean warm) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx" + megabytes + "m",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        SmallHeap.class.getName(),
                        file.toString(),
                        way,
                        Boolean.toString(warm))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String line = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        if (process.waitFor() != 0) {
            throw new IOException("reading failed; the messages are above");
        }
        int gap = line.indexOf(' ');
        return new Result(Double.parseDouble(line.substring(0, gap)), line.substring(gap + 1));
    }

    public static void main(String[] args) {
        if (Boolean.parseBoolean(args[2])) {
            outcome(Path.of(args[0]), args[1]);
        }
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        String outcome = outcome(Path.of(args[0]), args[1]);
        System.out.println(
                (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9 + " " + outcome);
    }

    private static String outcome(Path file, String way) {
        try {
            if (way.equals("settings")) {
                return SettingsFile.read(file, List.of(), warning -> {}).toString();
            }
            ReadOptions options =
                    ReadOptions.DEFAULTS.withSum(way.equals("sum")).withUngroup(way.equals("ungroup"));
            return Long.toString(CountsReader.read(List.of(file), options).series().stream()
                    .mapToLong(series -> series.cells().size())
                    .sum());
        } catch (IllegalArgumentException e) {
            return String.valueOf(e.getMessage());
        }
    }
}
