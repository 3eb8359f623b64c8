package dev.graunt.app.forecast;

import dev.graunt.app.cli.OutputFile;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.forecast.Simulation;
import dev.graunt.engine.numeric.Workers;
import dev.graunt.formats.result.Csv;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** Writes every path's central rates as CSV: a row for each path and age, and a column for each year. */
final class PathExport {
    private PathExport() {}

    static void write(Path file, Simulation simulation, Workers.Listener listener) {
        boolean compressed = file.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
        OutputFile.write(file, bytes -> {
            try (Workers.Stage stage = listener.start("Export", simulation.paths());
                    Writer out = new BufferedWriter(new OutputStreamWriter(
                            compressed ? new QuickGzip(bytes) : bytes, StandardCharsets.UTF_8))) {
                write(out, simulation, stage);
            } catch (UncheckedIOException e) {
                throw new IOException("the disk did not take it", e);
            }
        });
    }

    private static void write(Writer out, Simulation simulation, Workers.Stage stage) {
        AgeRange ages = simulation.projection().fit().ages();
        YearRange years = simulation.projection().years();
        Object[] row = new Object[2 + years.size()];
        Arrays.setAll(row, i -> i == 0 ? "path" : i == 1 ? "age" : years.first() + i - 2);
        Csv.row(out, row);
        simulation.forEachPath((rates, path) -> {
            row[0] = path + 1;
            for (int age = ages.first(); age <= ages.last(); age++) {
                row[1] = age;
                for (int t = 0; t < years.size(); t++) {
                    row[2 + t] = rates.at(age, years.first() + t);
                }
                Csv.row(out, row);
            }
            stage.step(1);
        });
    }

    /** Random digits hardly shrink further at a slower level. */
    private static final class QuickGzip extends GZIPOutputStream {
        QuickGzip(OutputStream out) throws IOException {
            super(out, 1 << 16);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
