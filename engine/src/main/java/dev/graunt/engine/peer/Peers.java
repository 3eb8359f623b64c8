package dev.graunt.engine.peer;

import dev.graunt.engine.data.Resources;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;

/** The populations that the method blend learns from. Any thread may use it. */
public final class Peers {
    private static final String BUILT_IN_FILE = "peers.csv";

    private final IntFunction<PeerFigures> figures;
    private final Map<Integer, PeerFigures> made = new ConcurrentHashMap<>();

    private static final class BuiltIn {
        static final Peers PEERS = new Peers(PeerFigures.parse(Resources.lines(Peers.class, BUILT_IN_FILE))::upTo);
    }

    private Peers(IntFunction<PeerFigures> figures) {
        this.figures = figures;
    }

    /** The figures that come with the engine. {@code graunt derive peers} makes them. */
    public static Peers builtIn() {
        return BuiltIn.PEERS;
    }

    /** Their order changes nothing. */
    public static Peers of(List<Population> populations) {
        List<PeerLevels> levels = populations.stream()
                .sorted(Comparator.comparing(Population::id))
                .map(PeerLevels::new)
                .toList();
        return new Peers(year -> PeerMean.of(levels, year));
    }

    /**
     * What the peers' data up to a year say. Nothing later has any bearing on it.
     *
     * @throws IllegalArgumentException when no peer can serve by then
     */
    public PeerFigures upTo(int year) {
        return made.computeIfAbsent(year, figures::apply);
    }
}
