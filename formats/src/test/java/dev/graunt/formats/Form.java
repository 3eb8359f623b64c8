package dev.graunt.formats;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;

/** One of the ways in which people save a table, drawn from a seed. */
public record Form(
        String encoding,
        boolean byteOrderMark,
        String separator,
        String lineEnd,
        char decimalMark,
        String thousands,
        boolean upperCase,
        boolean padded,
        boolean quoted,
        boolean titles,
        boolean notes,
        boolean emptyRows,
        boolean workbook) {

    public static Form draw(long seed) {
        Random random = new Random(new Random(seed).nextLong());
        String encoding = pick(random, "UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252");
        String separator = pick(random, ",", ";", "\t", "  ");
        char mark = random.nextBoolean() ? '.' : ',';
        return new Form(
                encoding,
                encoding.startsWith("UTF") && random.nextBoolean(),
                separator,
                pick(random, "\n", "\r\n", "\r"),
                mark,
                pick(random, "", "", mark == '.' ? "," : ".", " ", "\u00a0", "'"),
                random.nextBoolean(),
                random.nextBoolean(),
                random.nextInt(4) == 0,
                random.nextBoolean(),
                random.nextBoolean(),
                random.nextBoolean(),
                random.nextInt(5) == 0);
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** A number, given with a point, as this form writes it. */
    public String number(String plain) {
        String[] parts = plain.split("\\.");
        return parts[0].replaceAll("(?<=\\d)(?=(\\d{3})+$)", thousands)
                + (parts.length == 1 ? "" : decimalMark + parts[1]);
    }

    /** The file of a header and its rows. */
    public byte[] bytes(List<List<String>> table) {
        List<List<String>> rows = new ArrayList<>(table);
        if (emptyRows) {
            rows.add(Math.min(2, rows.size()), List.of());
            rows.add(Collections.nCopies(separator.isBlank() ? 0 : table.get(0).size(), ""));
        }
        if (titles) {
            rows.addAll(0, List.of(List.of("Dødelighed efter alder, 1974 til 2012"), List.of()));
        }
        if (notes) {
            rows.addAll(List.of(List.of(), List.of("Kilde: Danmarks Statistik, København 2013")));
        }
        if (workbook) {
            return Scratch.workbook(
                    "Read me",
                    "Made by hand",
                    "Sheet1",
                    rows.stream().map(row -> String.join("|", row)).collect(Collectors.joining("\n")));
        }
        String text = rows.stream()
                .map(row -> row.stream().map(this::field).collect(Collectors.joining(separator)))
                .collect(Collectors.joining(lineEnd));
        return ((byteOrderMark ? "\uFEFF" : "") + text).getBytes(Charset.forName(encoding));
    }

    private String field(String text) {
        String cased = upperCase ? text.toUpperCase(Locale.ROOT) : text;
        boolean needsQuotes =
                cased.contains(separator.substring(0, 1)) || (cased.isEmpty() && separator.startsWith(" "));
        String field = quoted || needsQuotes ? '"' + cased + '"' : cased;
        return padded ? " " + field + " " : field;
    }
}
