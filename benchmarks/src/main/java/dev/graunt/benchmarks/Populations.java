package dev.graunt.benchmarks;

import dev.graunt.engine.peer.Peers;
import dev.graunt.engine.peer.Population;
import dev.graunt.engine.score.League;
import dev.graunt.formats.counts.PopulationFiles;
import dev.graunt.formats.counts.ReadOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The series that suites replay: those in the folder that {@code GRAUNT_SERIES} names, or else the bundled ones. */
final class Populations {
    private Populations() {}

    static Path folder() {
        return Path.of(System.getenv().getOrDefault("GRAUNT_SERIES", "data"));
    }

    static List<Population> all() {
        return PopulationFiles.read(List.of(folder()), ReadOptions.DEFAULTS, warning -> {});
    }

    /** Each population's series in the order of the sexes, by its name. */
    static Map<String, List<Population>> read() {
        return all().stream().collect(Collectors.groupingBy(Population::name, TreeMap::new, Collectors.toList()));
    }

    /** Those that the built-in figures come from, or all if none of them is there. */
    static List<Population> peers() {
        List<String> names = Peers.builtIn().upTo(League.DEFAULT_LAST_OUTCOME).names();
        List<Population> all = all();
        List<Population> peers =
                all.stream().filter(one -> names.contains(one.name())).toList();
        return peers.isEmpty() ? all : peers;
    }
}
