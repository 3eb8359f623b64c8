package dev.graunt.benchmarks;

import dev.graunt.formats.counts.CountsReader;
import dev.graunt.formats.counts.ReadOptions;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** How the time to read a tidy file grows with its rows, in a process whose heap is 512 MB. */
public final class ReadingSuite implements Suite {
    private static final int AGES = 100;
    private static final int YEARS = 50;

    @Override
    public String run(Bench bench) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx512m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        ReadingSuite.class.getName(),
                        bench.quick() ? "500000" : "5000000")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String table = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException("reading failed; the messages are above");
        }
        return table;
    }

    /** Reads a hundredth, a tenth and the whole of the given number of rows, after a run to warm up. */
    public static void main(String[] args) throws IOException {
        int most = Integer.parseInt(args[0]);
        seconds(most);
        System.out.println("| rows | CPU seconds | against a tenth of the rows |\n| ---: | ---: | ---: |");
        double before = Double.NaN;
        for (int rows = most / 100; rows <= most; rows *= 10) {
            double seconds = seconds(rows);
            String ratio = Double.isNaN(before) ? "" : String.format(Locale.ROOT, "%.1f", seconds / before);
            System.out.printf(Locale.ROOT, "| %,d | %.2f | %s |%n", rows, seconds, ratio);
            before = seconds;
        }
    }

    /** The reading thread's CPU time. Every row is a cell of its own, so nothing is saved on repeats. */
    private static double seconds(int rows) throws IOException {
        System.err.println("Reading " + rows + " rows.");
        Path file = Files.createTempFile("graunt-reading", ".csv");
        try {
            write(file, rows);
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            long cells = CountsReader.read(List.of(file), ReadOptions.DEFAULTS).series().stream()
                    .mapToLong(series -> series.cells().size())
                    .sum();
            long end = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            if (cells != rows) {
                throw new IllegalStateException(rows + " rows gave " + cells + " cells");
            }
            return (end - start) / 1e9;
        } finally {
            Files.delete(file);
        }
    }

    private static void write(Path file, int rows) throws IOException {
        Random random = new Random(1);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("population,sex,year,age,deaths,exposure\n");
            for (int row = 0; row < rows; row++) {
                int series = row / (AGES * YEARS);
                out.write("area-" + series / 2 + (series % 2 == 0 ? ",female," : ",male,") + (1970 + row / AGES % YEARS)
                        + ","
                        + row % AGES + "," + random.nextInt(900) + "," + (10_000 + random.nextInt(90_000)) + "."
                        + random.nextInt(100) + "\n");
            }
        }
    }
}
