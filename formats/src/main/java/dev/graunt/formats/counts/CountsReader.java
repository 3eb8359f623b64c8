package dev.graunt.formats.counts;

import dev.graunt.engine.data.Cell;
import dev.graunt.engine.data.Labelled;
import dev.graunt.engine.data.Sex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads deaths and exposures from the tidy CSV and from the Human Mortality Database's files. */
public final class CountsReader {
    private CountsReader() {}

    public static Reading read(List<Path> files, ReadOptions options) {
        Map<Sex, Map<Integer, Cell>> cells = new TreeMap<>();
        LocalDate released = null;
        for (Path file : files) {
            List<String> lines;
            try {
                lines = Files.readAllLines(file);
            } catch (IOException e) {
                throw new IllegalArgumentException(file + " cannot be read", e);
            }
            String title = lines.isEmpty() ? "" : lines.get(0);
            Matcher date =
                    Pattern.compile("Last modified: (\\d\\d \\w+ \\d{4})").matcher(title);
            boolean hmd = date.find();
            if (hmd) {
                released = LocalDate.parse(date.group(1), DateTimeFormatter.ofPattern("dd MMM yyyy", Locale.ENGLISH));
            } else if (!title.equals("sex,year,age,deaths,exposure")) {
                throw new IllegalArgumentException(file + ": expected the header sex,year,age,deaths,exposure");
            }
            for (String line : lines.subList(hmd ? 3 : 1, lines.size())) {
                String[] fields = hmd ? line.strip().split("\\s+") : line.split(",", -1);
                if (fields.length != 5) {
                    throw new IllegalArgumentException(file + ": expected five fields in '" + line + "'");
                }
                if (!hmd) {
                    put(cells, Labelled.parse(Sex.class, fields[0]), fields[1], fields[2], fields[3], fields[4]);
                    continue;
                }
                boolean deaths = title.contains("Deaths");
                for (Sex sex : Sex.values()) {
                    String value = fields[2 + List.of(Sex.values()).indexOf(sex)];
                    put(cells, sex, fields[0], fields[1], deaths ? value : "", deaths ? "" : value);
                }
            }
        }
        List<Series> series = new ArrayList<>();
        for (Map.Entry<Sex, Map<Integer, Cell>> one : cells.entrySet()) {
            series.add(new Series(null, one.getKey(), List.copyOf(one.getValue().values()), released));
        }
        return new Reading(series, List.of(), List.of());
    }

    private static void put(
            Map<Sex, Map<Integer, Cell>> cells, Sex sex, String year, String age, String deaths, String exposure) {
        Cell cell = new Cell(
                Integer.parseInt(year),
                Integer.parseInt(age.replace("+", "")),
                number(deaths),
                number(exposure),
                age.endsWith("+"));
        cells.computeIfAbsent(sex, key -> new TreeMap<>())
                .merge(
                        cell.year() * 1000 + cell.age(),
                        cell,
                        (a, b) -> new Cell(
                                a.year(),
                                a.age(),
                                Double.isNaN(a.deaths()) ? b.deaths() : a.deaths(),
                                Double.isNaN(a.exposure()) ? b.exposure() : a.exposure(),
                                a.openAge()));
    }

    private static double number(String text) {
        return text.isEmpty() || text.equals(".") ? Double.NaN : Double.parseDouble(text);
    }
}
