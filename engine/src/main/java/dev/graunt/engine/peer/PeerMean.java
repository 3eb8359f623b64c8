package dev.graunt.engine.peer;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes the mean of the peers' ln m, each with the same weight. In a year that a peer lacks, or in which it has a shock,
 * it moves as the others do. So the mean does not jump when a peer comes or goes.
 */
final class PeerMean {
    /** A peer that ended longer ago says nothing of today. */
    private static final int MOST_YEARS_BEHIND = 10;

    private static final int FEWEST_BANDS = 3;

    /** In ln m, as chance gives a band with 25 deaths a year. More would pass for trends and for cohorts. */
    private static final double MOST_NOISE = 0.2;

    private PeerMean() {}

    static PeerFigures of(List<PeerLevels> peers, int lastYear) {
        AgeRange bands = commonestBands(peers, lastYear);
        Map<Sex, List<double[][]>> kept = new EnumMap<>(Sex.class);
        Map<String, PeerFigures.Member> members = new TreeMap<>();
        Map<String, Set<String>> leftOut = new TreeMap<>();
        Map<String, Set<Sex>> sexes = new TreeMap<>();
        int first = lastYear;
        int last = 0;
        for (PeerLevels peer : peers) {
            int[] years = peer.years(bands, lastYear);
            YearSet shocks = years.length < PeerFigures.FEWEST_YEARS ? YearSet.NONE : peer.shocks(bands, years);
            String fault = fault(peer, bands, years, shocks, lastYear);
            if (fault != null) {
                leftOut.computeIfAbsent(fault, any -> new TreeSet<>())
                        .add(peer.name() + "." + peer.sex().label());
                continue;
            }
            double[][] byYear = new double[lastYear + 1][];
            for (int year : years) {
                if (!shocks.contains(year)) {
                    byYear[year] = IntStream.rangeClosed(bands.first(), bands.last())
                            .mapToDouble(band -> peer.at(band, year))
                            .toArray();
                }
            }
            kept.computeIfAbsent(peer.sex(), any -> new ArrayList<>()).add(byYear);
            sexes.computeIfAbsent(peer.name(), any -> new TreeSet<>()).add(peer.sex());
            members.merge(
                    peer.name(),
                    new PeerFigures.Member(peer.name(), years[years.length - 1], shocks),
                    PeerFigures.Member::with);
            first = Math.min(first, years[0]);
            last = Math.max(last, years[years.length - 1]);
        }
        List<String> notes = new ArrayList<>();
        leftOut.forEach((fault, ids) -> notes.add("Peers left out, " + fault + ": " + String.join(", ", ids) + "."));
        if (kept.isEmpty()) {
            throw new IllegalArgumentException(
                    "no peer can serve a scale from " + lastYear + ". " + String.join(" ", notes));
        }
        String oneSex = sexes.entrySet().stream()
                .filter(peer ->
                        peer.getValue().contains(Sex.MALE) != peer.getValue().contains(Sex.FEMALE))
                .map(peer -> peer.getKey() + (peer.getValue().contains(Sex.MALE) ? ".male" : ".female"))
                .collect(Collectors.joining(", "));
        if (!oneSex.isEmpty() && kept.containsKey(Sex.MALE) && kept.containsKey(Sex.FEMALE)) {
            notes.add("Some peers serve for one sex only, which blurs the comparison of the sexes: " + oneSex + ".");
        }
        YearRange years = new YearRange(first, last);
        Map<Sex, Surface> means = new EnumMap<>(Sex.class);
        kept.forEach((sex, series) -> means.put(sex, mean(series, bands, years)));
        return new PeerFigures(false, means, List.copyOf(members.values()), notes, lastYear);
    }

    /** The bands that most peers have, and of those the widest. */
    private static AgeRange commonestBands(List<PeerLevels> peers, int lastYear) {
        List<AgeRange> spans = peers.stream()
                .flatMap(peer -> peer.bands(PeerFigures.FEWEST_YEARS, lastYear).stream())
                .filter(span -> span.size() >= FEWEST_BANDS)
                .toList();
        return spans.stream()
                .max(Comparator.<AgeRange>comparingInt(span -> Collections.frequency(spans, span))
                        .thenComparingInt(AgeRange::size)
                        .thenComparingInt(AgeRange::last))
                .orElse(PeerLevels.BANDS);
    }

    private static @Nullable String fault(PeerLevels peer, AgeRange bands, int[] years, YearSet shocks, int lastYear) {
        if (years.length < PeerFigures.FEWEST_YEARS) {
            return years.length == 0 && peer.bands(1, lastYear).isPresent()
                    ? "as they lack some of ages " + PeerLevels.ages(bands)
                    : "as they have under " + PeerFigures.FEWEST_YEARS + " years with ages " + PeerLevels.ages(bands)
                            + " up to " + lastYear;
        }
        if (years[years.length - 1] < lastYear - MOST_YEARS_BEHIND) {
            return "as they end over " + MOST_YEARS_BEHIND + " years before " + lastYear;
        }
        int[] latest = IntStream.of(years)
                .skip(years.length - PeerFigures.FEWEST_YEARS)
                .filter(year -> !shocks.contains(year))
                .toArray();
        return peer.noise(bands, latest) > MOST_NOISE
                ? "as their figures are too thin or unsteady to learn from"
                : null;
    }

    /** Each series holds its bands by calendar year, and null in a year that does not count. */
    private static Surface mean(List<double[][]> series, AgeRange bands, YearRange years) {
        double[] means = new double[bands.size() * years.size()];
        for (int band = 0; band < bands.size(); band++) {
            System.arraycopy(chain(series, band, years), 0, means, band * years.size(), years.size());
        }
        return Surface.of(bands, years, means);
    }

    private static double[] chain(List<double[][]> series, int band, YearRange years) {
        double[] changes = commonChanges(series, band, years);
        double[] mean = new double[years.size()];
        for (double[][] peer : series) {
            int start = IntStream.range(0, mean.length)
                    .filter(t -> peer[years.first() + t] != null)
                    .findFirst()
                    .orElseThrow();
            double level = peer[years.first() + start][band]
                    - Arrays.stream(changes, 0, start + 1).sum();
            for (int t = 0; t < mean.length; t++) {
                double[] own = peer[years.first() + t];
                level = own == null ? level + changes[t] : own[band];
                mean[t] += level / series.size();
            }
        }
        return mean;
    }

    /** Each year's mean change among the peers that have it; where none does, the mean of the years before. */
    private static double[] commonChanges(List<double[][]> series, int band, YearRange years) {
        double[] changes = new double[years.size()];
        for (int t = 1; t < changes.length; t++) {
            int year = years.first() + t;
            double earlier = Arrays.stream(changes, Math.max(1, t - PeerFigures.FEWEST_YEARS), t)
                    .average()
                    .orElse(0);
            changes[t] = series.stream()
                    .filter(peer -> peer[year] != null && peer[year - 1] != null)
                    .mapToDouble(peer -> peer[year][band] - peer[year - 1][band])
                    .average()
                    .orElse(earlier);
        }
        return changes;
    }
}
