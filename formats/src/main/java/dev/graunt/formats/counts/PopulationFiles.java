package dev.graunt.formats.counts;

import dev.graunt.engine.data.Sex;
import dev.graunt.engine.peer.Population;
import dev.graunt.formats.layout.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads many populations from files and folders. Files whose names differ only in words for a measure or a sex, such as
 * AUT.Deaths_1x1.txt and AUT.Exposures_1x1.txt, are read together. Where those words are the whole name, the folder
 * names the population. A file may also name several in a column.
 */
public final class PopulationFiles {
    /** A folder of populations, each of which may have a folder. */
    private static final int DEPTH = 2;

    private PopulationFiles() {}

    /** In order of name and sex. A total is left out beside both sexes, unless the options ask for it. */
    public static List<Population> read(List<Path> paths, ReadOptions options, Consumer<String> warnings) {
        Map<String, Population> found = new TreeMap<>();
        group(paths).forEach((name, files) -> {
            Reading reading = read(name, files, options);
            reading.warnings().forEach(warning -> warnings.accept(name + ": " + warning));
            for (Series series : reading.series()) {
                Population one = new Population(
                        Objects.requireNonNullElse(series.population(), name), series.sex(), series.data());
                if (one.data().weightedYears().length == 0) {
                    throw new IllegalArgumentException(one.id() + " has no deaths with exposure in " + names(files)
                            + "; a pair of files must have the same name but for the words deaths and exposures");
                }
                if (found.put(one.id(), one) != null) {
                    throw new IllegalArgumentException(
                            one.id() + " is given twice, the second time in " + names(files));
                }
            }
        });
        return found.values().stream()
                .filter(one -> one.sex() != Sex.TOTAL
                        || options.sexes.contains(Sex.TOTAL)
                        || !(found.containsKey(one.name() + ".male") && found.containsKey(one.name() + ".female")))
                .toList();
    }

    private static Reading read(String name, List<Path> files, ReadOptions options) {
        try {
            return CountsReader.read(files, options);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("the population " + name + ": " + e.getMessage(), e);
        }
    }

    private static Map<String, List<Path>> group(List<Path> paths) {
        Map<String, List<Path>> groups = new TreeMap<>();
        paths.stream()
                .flatMap(path -> files(path).stream())
                .collect(Collectors.toMap(
                        file -> file.toAbsolutePath().normalize(),
                        file -> file,
                        (first, again) -> first,
                        LinkedHashMap::new))
                .forEach((absolute, file) -> groups.computeIfAbsent(nameOf(absolute), any -> new ArrayList<>())
                        .add(file));
        return groups;
    }

    /** Of a folder, all but hidden files and notes in Markdown. */
    private static List<Path> files(Path path) {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        try (Stream<Path> all = Files.walk(path, DEPTH, FileVisitOption.FOLLOW_LINKS)) {
            List<Path> files = all.filter(Files::isRegularFile)
                    .filter(file ->
                            !("/" + path.relativize(file)).matches("(?is).*[/\\\\](\\..*|readme[^/\\\\]*|.*\\.md)"))
                    .sorted()
                    .toList();
            if (files.isEmpty()) {
                throw new IllegalArgumentException("the folder " + path + " has no files of deaths and exposures");
            }
            return files;
        } catch (IOException | UncheckedIOException e) {
            throw new IllegalArgumentException("the folder " + path + " cannot be read: " + e.getMessage(), e);
        }
    }

    private static String nameOf(Path file) {
        String stem = String.valueOf(file.getFileName())
                .replaceFirst("(?i)(?<=.)\\.[a-z]{2,4}(\\.gz|\\.zip)?$", "")
                .replaceAll("(?i)1x1", "");
        String name = SheetNames.population(stem);
        Path folder = file.getParent();
        if (name.isEmpty() && folder != null && folder.getFileName() != null) {
            name = String.join("-", Words.of(folder.getFileName().toString()));
        }
        return name.isEmpty() ? "data" : name;
    }

    private static String names(List<Path> files) {
        return files.stream().map(Path::toString).collect(Collectors.joining(" and "));
    }
}
