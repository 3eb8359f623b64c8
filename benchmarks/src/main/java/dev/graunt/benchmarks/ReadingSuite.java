package dev.graunt.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;

/** How the time and the memory to read a file grow with its rows. */
public final class ReadingSuite implements Suite {
    private static final int AGES = 100;
    private static final int YEARS = 50;
    private static final int LEAST_HEAP = 8;
    private static final int MOST_HEAP = 512;

    @Override
    public String run(Bench bench) throws IOException, InterruptedException {
        StringBuilder table = new StringBuilder(
                "| file | rows | CPU seconds | against a tenth of the rows | least heap, MB |\n| --- | ---: | ---: | ---: | ---: |\n");
        measure("plain", 50_000, bench.quick() ? 500_000 : 5_000_000, table);
        measure("sum", 50_000, 500_000, table);
        measure("ungroup", 2_000, 20_000, table);
        return table.toString();
    }

    private static void measure(String way, int fewest, int most, StringBuilder table)
            throws IOException, InterruptedException {
        double before = Double.NaN;
        for (int rows = fewest; rows <= most; rows *= 10) {
            System.err.println("Reading " + rows + " rows, " + way + ".");
            Path file = Files.createTempFile("graunt-reading", ".csv");
            try {
                String cells = Integer.toString(write(file, rows, way));
                SmallHeap.Result result = SmallHeap.read(file, way, MOST_HEAP, true);
                if (!result.outcome().equals(cells)) {
                    throw new IllegalStateException("expected " + cells + " cells, got " + result.outcome());
                }
                table.append(String.format(
                        Locale.ROOT,
                        "| %s | %,d | %.2f | %s | %d |%n",
                        way.equals("plain") ? "tidy" : "`--" + way + "`",
                        rows,
                        result.seconds(),
                        Double.isNaN(before) ? "" : String.format(Locale.ROOT, "%.1f", result.seconds() / before),
                        leastHeap(file, way, cells)));
                before = result.seconds();
            } finally {
                Files.delete(file);
            }
        }
    }

    /** To within a quarter, by bisection. */
    private static int leastHeap(Path file, String way, String cells) throws IOException, InterruptedException {
        int fails = LEAST_HEAP;
        int fits = MOST_HEAP;
        while (fits > 1.25 * fails) {
            int middle = (int) Math.round(Math.sqrt((double) fails * fits));
            if (SmallHeap.read(file, way, middle, false).outcome().equals(cells)) {
                fits = middle;
            } else {
                fails = middle;
            }
        }
        return fits;
    }

    /** Gives the number of cells. A row is a cell, half of one to be summed, or five to be ungrouped. */
    private static int write(Path file, int rows, String way) throws IOException {
        int parts = way.equals("sum") ? 2 : 1;
        int width = way.equals("ungroup") ? 5 : 1;
        Random random = new Random(1);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("population,sex,year,age,deaths,exposure" + (parts > 1 ? ",product\n" : "\n"));
            for (int row = 0; row < rows; row++) {
                int cell = row / parts * width;
                int series = cell / (AGES * YEARS);
                int exposure = 10_000 + random.nextInt(90_000);
                out.write("area-" + series / 2 + (series % 2 == 0 ? ",female," : ",male,")
                        + (1970 + cell / AGES % YEARS) + ","
                        + cell % AGES + (width > 1 ? "-" + (cell % AGES + width - 1) : "") + ","
                        + Math.round(exposure * Math.exp(0.09 * (cell % AGES - 110))) + "," + exposure + "."
                        + random.nextInt(100)
                        + (parts > 1 ? ",p" + row % parts : "") + "\n");
            }
        }
        return rows / parts * width;
    }
}
