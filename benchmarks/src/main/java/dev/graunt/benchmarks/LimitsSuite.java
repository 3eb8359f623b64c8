package dev.graunt.benchmarks;

import dev.graunt.formats.text.Limits;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** How soon a file that is just past a limit is refused, in a heap of 64 MB. */
public final class LimitsSuite implements Suite {
    private static final int HEAP = 64;
    private static final String START = "population,year,age,deaths\na,2010,60,1\n";

    private interface Maker {
        void write(Path file) throws IOException;
    }

    @Override
    public String run(Bench bench) throws IOException, InterruptedException {
        Map<String, Maker> files = new LinkedHashMap<>();
        files.put("a file's size", file -> sized(file, Limits.FILE_BYTES + 1));
        files.put("a workbook, unpacked", LimitsSuite::workbook);
        files.put("settings", file -> lines(file, "", (int) (Limits.DOCUMENT_BYTES >> 3) + 1, i -> "# notes\n"));
        files.put("lines", file -> lines(file, START, Limits.LINES, i -> "\n"));
        files.put("a line's characters", file -> lines(file, START, Limits.LINE_CHARACTERS + 1, i -> "x"));
        files.put("columns", file -> lines(file, START, Limits.COLUMNS, i -> "x,"));
        files.put("notes", file -> lines(file, START, Limits.NOTES + 1, i -> "note\n"));
        files.put("series", file -> lines(file, START, Limits.SERIES, i -> "p" + i + ",2010,60,1\n"));
        String years = IntStream.range(1800, 2000).mapToObj(year -> "," + year).collect(Collectors.joining());
        files.put(
                "cells",
                file -> lines(
                        file,
                        "Deaths\ncountry,age" + years + "\n",
                        Limits.CELLS / 200 + 1,
                        i -> "p" + i / 100 + "," + i % 100 + ",1".repeat(200) + "\n"));

        StringBuilder table =
                new StringBuilder("| past the limit of | CPU seconds | refused for |\n| --- | ---: | --- |\n");
        for (Map.Entry<String, Maker> limit : files.entrySet()) {
            Path file = Files.createTempFile("graunt-limit", "");
            try {
                limit.getValue().write(file);
                SmallHeap.Result result =
                        SmallHeap.read(file, limit.getKey().equals("settings") ? "settings" : "plain", HEAP, false);
                boolean named = result.outcome().contains("past the limit");
                if (!named && !result.outcome().contains("do not fit in")) {
                    throw new IllegalStateException(limit.getKey() + ": " + result.outcome());
                }
                table.append(String.format(
                        Locale.ROOT,
                        "| %s | %.2f | %s |%n",
                        limit.getKey(),
                        result.seconds(),
                        named ? "the limit" : "memory"));
            } finally {
                Files.delete(file);
            }
        }
        return table.toString();
    }

    private static void sized(Path file, long bytes) throws IOException {
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(bytes);
        }
    }

    private static void workbook(Path file) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
            byte[] megabyte = new byte[1 << 20];
            for (long i = 0; i <= Limits.UNPACKED_WORKBOOK_BYTES >> 20; i++) {
                zip.write(megabyte);
            }
        }
    }

    private static void lines(Path file, String start, int count, IntFunction<String> line) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(start);
            for (int i = 0; i < count; i++) {
                out.write(line.apply(i));
            }
        }
    }
}
