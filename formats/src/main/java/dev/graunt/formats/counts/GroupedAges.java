package dev.graunt.formats.counts;

import dev.graunt.engine.smooth.Ungrouping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the groups of ages of one series into single ages, year by year: first the exposure, then the deaths on it. */
final class GroupedAges {
    /** An open group is spread up to this age, which stays open. */
    private static final int TOP = 110;

    /** Single ages that run this far need nothing from their open group. */
    private static final int OLD_ENOUGH = 100;

    /** Scales are fitted up to this age by default. */
    private static final int LAST_FITTED = 95;

    private static final List<Measure> AT_RISK =
            Arrays.stream(Measure.values()).filter(Measure::isAtRisk).toList();

    /** The ages from {@code first} to before {@code end}. */
    private record Piece(int first, int end, double value) {
        int width() {
            return end - first;
        }

        boolean holds(Piece other) {
            return first <= other.first && other.end <= end;
        }

        @Override
        public String toString() {
            return first + "-" + (end - 1);
        }
    }

    private Tally singles;
    private final Map<Integer, Tally> groups;
    private final Account account;
    private final String series;
    private boolean spreadsOpen;

    /** Whether the last group may be open or not, and so stays whole. */
    private boolean endIsUnknown;

    private GroupedAges(Tally singles, Map<Integer, Tally> groups, Account account, String series) {
        this.singles = singles;
        this.groups = groups;
        this.account = account;
        this.series = series;
    }

    /** {@code groups} are the closed ones by their width, each kept under its first age. */
    static Tally ungroup(Tally singles, Map<Integer, Tally> groups, Account account, String series) {
        return new GroupedAges(singles, new TreeMap<>(groups), account, series).ungroup();
    }

    private Tally ungroup() {
        groupByFirstAges();
        List<Tally> all =
                Stream.concat(Stream.of(singles), groups.values().stream()).toList();
        Set<Measure> measures =
                all.stream().flatMap(one -> one.measures().stream()).collect(Collectors.toSet());
        if (groups.values().stream().anyMatch(one -> one.measures().contains(Measure.RATE))
                && !(measures.contains(Measure.DEATHS) && AT_RISK.stream().anyMatch(measures::contains))) {
            throw refusal("rates for groups of ages cannot be ungrouped; give their deaths and exposure");
        }
        int[] years = all.stream()
                .flatMapToInt(one -> Arrays.stream(one.sortedKeys()))
                .map(Tally::year)
                .distinct()
                .sorted()
                .toArray();
        for (int year : years) {
            Map<Measure, List<Piece>> pieces = new EnumMap<>(Measure.class);
            measures.stream().filter(Measure::isCount).forEach(one -> pieces.put(one, partition(year, one)));
            spreadsOpen =
                    pieces.entrySet().stream().anyMatch(one -> needsItsOpenGroup(year, one.getKey(), one.getValue()));
            AT_RISK.forEach(measure -> spread(year, measure, pieces.getOrDefault(measure, List.of())));
            spread(year, Measure.DEATHS, pieces.getOrDefault(Measure.DEATHS, List.of()));
        }
        return singles;
    }

    /** Makes groups of the ages that stand for them. Nothing but an open group above it says where the last one ends. */
    private void groupByFirstAges() {
        FirstAges firsts = new FirstAges(singles, groups.isEmpty());
        if (firsts.isEmpty()) {
            return;
        }
        Tally given = singles;
        singles = given.emptyCopy();
        given.forEach((key, measure) -> {
            BitSet ages = Tally.isOpen(key) ? null : firsts.of(measure, Tally.year(key));
            int width = ages == null ? 1 : width(given, key, measure, ages);
            Tally target = width <= 1 ? singles : groups.computeIfAbsent(width, unused -> new Tally());
            target.set(
                    Tally.key(Tally.year(key), Tally.age(key), Tally.isOpen(key) || width == 0),
                    measure,
                    given.get(key, measure));
        });
    }

    /** That of the group which starts at a key, or 0 for an open one. */
    private int width(Tally given, int key, Measure measure, BitSet ages) {
        int age = Tally.age(key);
        if (age < ages.length() - 1) {
            return ages.nextSetBit(age + 1) - age;
        }
        int step = FirstAges.step(ages);
        if (step > 1 && age % step != 0 && !(ages.get(0) && ages.get(step / 2) && step % 2 == 0)) {
            throw refusal("the ages are " + step + " years apart, and may be the first, the middle or the last of their"
                    + " groups; write the groups as in 60-64");
        }
        int before = age - ages.previousSetBit(age - 1);
        int width = IntStream.rangeClosed(age + 1, Tally.REST)
                .filter(first -> given.isGiven(Tally.key(Tally.year(key), first, true), measure))
                .map(first -> Math.min(first - age, Math.min(before, Tally.REST - age)))
                .findFirst()
                .orElse(0);
        account.warn((step > 1 ? "ages " + step + " years apart" : "ages that are multiples of five")
                + " were read as the first ages of groups" + (width == 0 ? ", and the last as " + age + "+" : ""));
        endIsUnknown |= width == 0;
        return width;
    }

    /** Of the closed pieces that have a value, those that cover the most ages, and of those the finest. */
    private List<Piece> partition(int year, Measure measure) {
        List<Piece> pieces = new ArrayList<>();
        for (int age = 0; age < Tally.REST; age++) {
            int first = age;
            int key = Tally.key(year, age, false);
            pieces.add(new Piece(age, age + 1, singles.get(key, measure)));
            groups.forEach((width, tally) -> pieces.add(new Piece(first, first + width, tally.get(key, measure))));
        }
        pieces.removeIf(piece -> Double.isNaN(piece.value));
        int[] score = new int[Tally.REST + 1];
        @Nullable Piece[] best = new Piece[Tally.REST];
        for (int age = Tally.REST - 1, i = pieces.size() - 1; age >= 0; age--) {
            score[age] = score[age + 1];
            for (; i >= 0 && pieces.get(i).first == age; i--) {
                Piece piece = pieces.get(i);
                int with = piece.width() * (Tally.REST + 1) + 1 + score[piece.end];
                if (with > score[age]) {
                    score[age] = with;
                    best[age] = piece;
                }
            }
        }
        List<Piece> chosen = new ArrayList<>();
        for (int age = 0; age < Tally.REST; ) {
            Piece piece = best[age];
            if (piece != null) {
                chosen.add(piece);
            }
            age = piece == null ? age + 1 : piece.end;
        }
        pieces.removeAll(new HashSet<>(chosen));
        pieces.forEach(other -> checkLeftOut(year, other, chosen));
        return chosen;
    }

    /** What is left out must be counted in the rest. Groups such as 60-65 and 65-70 are not. */
    private void checkLeftOut(int year, Piece other, List<Piece> chosen) {
        int covered = chosen.stream()
                .mapToInt(piece -> Math.max(0, Math.min(piece.end, other.end) - Math.max(piece.first, other.first)))
                .sum();
        if (covered < other.width()) {
            throw refusal("the group " + other + " in " + year + " overlaps another; a group holds both of its ends, so"
                    + " write them as in 60-64 and 65-69");
        }
        account.noteEach(
                chosen.stream().anyMatch(piece -> piece.holds(other))
                        ? "skipped values for a part of a group of ages"
                        : "skipped subtotals for groups of ages",
                () -> "ages " + other + " in " + year + " (" + series + ")");
    }

    private boolean needsItsOpenGroup(int year, Measure measure, List<Piece> pieces) {
        if (pieces.isEmpty() || endIsUnknown) {
            return false;
        }
        Piece last = pieces.get(pieces.size() - 1);
        return (last.width() > 1 || last.end < OLD_ENOUGH) && openKey(year, measure, last.end) != 0;
    }

    /** The key of the open group that starts at an age, or 0. */
    private int openKey(int year, Measure measure, int first) {
        return IntStream.of(first, Tally.REST)
                .map(age -> Tally.key(year, age, true))
                .filter(key -> first < TOP && !Double.isNaN(singles.get(key, measure)))
                .findFirst()
                .orElse(0);
    }

    private void spread(int year, Measure measure, List<Piece> closed) {
        List<Piece> pieces = new ArrayList<>();
        int end = closed.isEmpty() ? 0 : closed.get(0).first;
        for (Piece piece : closed) {
            if (piece.first > end) {
                pieces.add(new Piece(/* first= */ end, /* end= */ piece.first, Double.NaN));
            }
            pieces.add(piece);
            end = piece.end;
        }
        int open = spreadsOpen && !closed.isEmpty() ? openKey(year, measure, end) : 0;
        if (open != 0) {
            pieces.add(new Piece(end, TOP + 1, singles.get(open, measure)));
            singles.remove(open, measure);
            if (end <= LAST_FITTED) {
                account.warn("the open group " + end + "+ was spread over the ages up to " + TOP
                        + "; its rates by age are" + " extrapolated, so fit the ages below " + end);
            }
        }
        if (pieces.stream().allMatch(piece -> piece.width() == 1 || Double.isNaN(piece.value))) {
            return;
        }
        account.warn(
                "groups of ages were spread over single ages (--ungroup): each keeps its total, but the values within it"
                        + " are smooth estimates, without cohort effects");
        double[] values = singleAges(year, measure, pieces, open != 0);
        for (Piece piece : pieces) {
            for (int age = piece.first; age < piece.end && piece.width() > 1 && !Double.isNaN(piece.value); age++) {
                int key = Tally.key(year, age, open != 0 && age == TOP);
                singles.set(key, measure, values[age - pieces.get(0).first]);
                singles.ungrouped.set(key);
            }
        }
    }

    /** The deaths of a group that lacks exposure at some age are spread as counts. */
    private double[] singleAges(int year, Measure measure, List<Piece> pieces, boolean closes) {
        int[] widths = pieces.stream().mapToInt(Piece::width).toArray();
        double[] totals = pieces.stream().mapToDouble(Piece::value).toArray();
        if (measure != Measure.DEATHS) {
            return Ungrouping.counts(widths, totals, closes);
        }
        int first = pieces.get(0).first;
        double[] exposure = IntStream.range(first, pieces.get(pieces.size() - 1).end)
                .mapToDouble(age -> atRisk(Tally.key(year, age, closes && age == TOP)))
                .toArray();
        List<Piece> unexposed = pieces.stream()
                .filter(piece -> Double.isNaN(Arrays.stream(exposure, piece.first - first, piece.end - first)
                        .sum()))
                .toList();
        unexposed.forEach(piece -> Arrays.fill(exposure, piece.first - first, piece.end - first, 0));
        double[] deaths = Ungrouping.deaths(widths, totals, exposure, closes);
        if (!unexposed.isEmpty()) {
            double[] counts = Ungrouping.counts(widths, totals, closes);
            unexposed.forEach(
                    piece -> System.arraycopy(counts, piece.first - first, deaths, piece.first - first, piece.width()));
        }
        return deaths;
    }

    /** Only the shape over age matters here, so any count of those at risk serves. */
    private double atRisk(int key) {
        return AT_RISK.stream()
                .mapToDouble(measure -> singles.get(key, measure))
                .filter(value -> !Double.isNaN(value))
                .average()
                .orElse(Double.NaN);
    }

    private IllegalArgumentException refusal(String reason) {
        return new IllegalArgumentException(String.join(" with ", singles.sheets) + ", " + series + ": " + reason);
    }
}
