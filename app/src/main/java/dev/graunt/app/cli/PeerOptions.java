package dev.graunt.app.cli;

import dev.graunt.engine.peer.Peers;
import dev.graunt.engine.peer.Population;
import dev.graunt.engine.scale.ScaleSettings;
import dev.graunt.engine.setting.Settings;
import dev.graunt.formats.counts.PopulationFiles;
import dev.graunt.formats.counts.ReadOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The populations that the method blend learns from. */
public final class PeerOptions {
    @Spec
    private CommandSpec spec;

    @Option(
            names = "--peers",
            paramLabel = "FILE|DIR",
            description =
                    "Populations for blend to learn from; in a folder each file, or pair of files, is one. Repeatable."
                            + " Default: built-in figures of 14 countries.")
    private List<Path> paths = new ArrayList<>();

    /** Null for the built-in figures, and when none of these settings has a use for peers. */
    public @Nullable Peers peersFor(List<Settings> settings) {
        if (paths.isEmpty()) {
            return null;
        }
        // The other hints are about the layout of the command's own files.
        boolean ungroup = spec.commandLine().getParseResult().matchedOptionValue(FileHints.UNGROUP, false);
        List<Population> populations =
                PopulationFiles.read(paths, ReadOptions.DEFAULTS.withUngroup(ungroup), this::warn);
        if (settings.stream().noneMatch(one -> one.get(ScaleSettings.METHOD).learnsFromPeers())) {
            warn("--peers changes nothing, as only the method blend learns from peers");
            return null;
        }
        return Peers.of(populations);
    }

    private void warn(String sentence) {
        spec.commandLine().getErr().println("warning: " + sentence);
    }
}
