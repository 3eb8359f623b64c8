package dev.graunt.engine.peer;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Labelled;
import dev.graunt.engine.data.Lineage;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.interpolation.SplineInterpolator;
import org.hipparchus.analysis.polynomials.PolynomialSplineFunction;
import org.jspecify.annotations.Nullable;

/**
 * The peers' mean ln m for each sex, in five-year bands of age, as it was known at the end of one year. Immutable.
 */
public final class PeerFigures {
    /** A peer needs so many years, and a trend is carried on from so many. */
    static final int FEWEST_YEARS = 20;

    /** Shocks further back than a default window are not worth a note. */
    private static final int NOTED_YEARS = 41;

    /** The share of the peers whose shock in one year makes it everybody's. */
    private static final double SHARED_BY = 0.25;

    private static final String MEMBER = "peer";

    /** One peer, with the last year that it has for every sex, and the years that its shocks took out. */
    record Member(String name, int lastYear, YearSet shocks) {
        Member with(Member otherSex) {
            return new Member(name, Math.min(lastYear, otherSex.lastYear), shocks.plus(otherSex.shocks.years()));
        }
    }

    private final boolean builtIn;
    private final Map<Sex, Surface> means;
    private final List<Member> members;
    private final List<String> leftOut;
    private final int knownIn;
    private volatile @Nullable String hash;

    /** @param means with the number of a band in place of an age */
    PeerFigures(boolean builtIn, Map<Sex, Surface> means, List<Member> members, List<String> leftOut, int knownIn) {
        this.builtIn = builtIn;
        this.means = new EnumMap<>(means);
        this.members = List.copyOf(members);
        this.leftOut = List.copyOf(leftOut);
        this.knownIn = knownIn;
    }

    /** The ages that {@link #logRates} gives: those of the bands, and the next. */
    public AgeRange ages() {
        AgeRange banded = PeerLevels.ages(any().ages());
        return new AgeRange(banded.first(), banded.last() + 1);
    }

    public List<String> names() {
        return members.stream().map(Member::name).toList();
    }

    /** The years in which so many peers have a shock that the others' figures are likely to carry some of it too. */
    public YearSet sharedShocks() {
        long enough = Math.max(2, (long) Math.ceil(SHARED_BY * members.size()));
        return new YearSet(members.stream()
                .flatMap(member -> member.shocks().years().stream())
                .filter(year -> year <= knownIn
                        && members.stream()
                                        .filter(member -> member.shocks().contains(year))
                                        .count()
                                >= enough)
                .distinct()
                .toList());
    }

    public int firstYear() {
        return any().years().first();
    }

    public boolean hasBothSexes() {
        return means.containsKey(Sex.MALE) && means.containsKey(Sex.FEMALE);
    }

    /**
     * The mean ln m at single ages, by a natural spline through the bands. Beyond the peers' years it goes on at the
     * trend of the nearest twenty. For both sexes together it is the mean of the two, where the peers have both.
     */
    public Surface logRates(Sex sex, YearRange years) {
        if (years.last() > knownIn) {
            throw new IllegalStateException("the figures of " + knownIn + " were asked for " + years.last());
        }
        if (any().years().size() < FEWEST_YEARS || years.last() < firstYear() + FEWEST_YEARS - 1) {
            throw new IllegalArgumentException(
                    "the peers' figures start in " + firstYear() + ", so blend needs data to "
                            + (firstYear() + FEWEST_YEARS - 1) + " or later; name other peers, or use another method");
        }
        Surface bands = bands(sex);
        double[] centres = IntStream.rangeClosed(
                        bands.ages().first(), bands.ages().last())
                .mapToDouble(band -> PeerLevels.ages(new AgeRange(band, band)).mean())
                .toArray();
        List<PolynomialSplineFunction> splines = IntStream.rangeClosed(years.first(), years.last())
                .mapToObj(year -> new SplineInterpolator()
                        .interpolate(
                                centres,
                                IntStream.rangeClosed(
                                                bands.ages().first(),
                                                bands.ages().last())
                                        .mapToDouble(band -> carriedOn(bands, band, year))
                                        .toArray()))
                .toList();
        return Surface.of(ages(), years, (age, year) -> {
            PolynomialSplineFunction spline = splines.get(year - years.first());
            double within = Math.max(centres[0], Math.min(centres[centres.length - 1], age));
            return spline.value(within)
                    + (within == age
                            ? 0
                            : (age - within)
                                    * spline.polynomialSplineDerivative().value(within));
        });
    }

    /** For the lineage: which peers, how far, and a hash of their figures. */
    public String describe(Sex sex) {
        String digest = hash;
        if (digest == null) {
            digest = Lineage.hash(String.join("\n", rows(9)).getBytes(StandardCharsets.UTF_8));
            hash = digest;
        }
        String names = String.join(", ", names());
        return (builtIn ? "built-in figures, derived from the Human Mortality Database, of " : "") + names + "; for "
                + sex.label() + ", to " + Math.min(knownIn, any().years().last()) + "; hash "
                + digest;
    }

    /** What was done about peers that fall short, in sentences. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(leftOut);
        String shocks = members.stream()
                .flatMap(member -> Stream.of(noted(member.shocks()))
                        .filter(years -> !years.isEmpty())
                        .map(years -> member.name() + " " + years))
                .collect(Collectors.joining("; "));
        if (!shocks.isEmpty()) {
            notes.add("In the years of its own shocks a peer is taken to move as the others do: " + shocks + ".");
        }
        YearSet shared = noted(sharedShocks());
        if (!shared.isEmpty()) {
            notes.add("So many peers have a shock in " + shared + " that their trends are taken without it.");
        }
        int last = any().years().last();
        String ended = members.stream()
                .filter(member -> member.lastYear() < Math.min(knownIn, last))
                .map(member -> member.name() + " " + member.lastYear())
                .collect(Collectors.joining(", "));
        if (!ended.isEmpty()) {
            notes.add("After its last year a peer is taken to move as the others do: " + ended + ".");
        }
        if (last < knownIn) {
            notes.add("The peers' figures end in " + last + ", and are carried on to " + knownIn + " at their trend.");
        }
        return notes;
    }

    /** The form in which the engine keeps its built-in figures: the peers, and then a row for each sex and year. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        members.forEach(member -> lines.add(String.join(
                ",",
                MEMBER,
                member.name(),
                Integer.toString(member.lastYear()),
                member.shocks().toString().replace(',', ';'))));
        lines.addAll(rows(4));
        return lines;
    }

    /** Reads what {@link #lines} wrote for peers with all ages. */
    static PeerFigures parse(List<String> lines) {
        List<Member> members = new ArrayList<>();
        Map<Sex, TreeMap<Integer, String[]>> rows = new EnumMap<>(Sex.class);
        for (String line : lines) {
            String[] cells = line.split(",", -1);
            if (cells[0].equals(MEMBER)) {
                members.add(new Member(cells[1], Integer.parseInt(cells[2]), YearSet.parse(cells[3])));
            } else {
                rows.computeIfAbsent(Labelled.parse(Sex.class, cells[0]), any -> new TreeMap<>())
                        .put(Integer.parseInt(cells[1]), cells);
            }
        }
        Map<Sex, Surface> means = new EnumMap<>(Sex.class);
        rows.forEach((sex, byYear) -> means.put(
                sex,
                Surface.of(
                        PeerLevels.BANDS,
                        new YearRange(byYear.firstKey(), byYear.lastKey()),
                        (band, year) -> Double.parseDouble(
                                Objects.requireNonNull(byYear.get(year))[2 + band - PeerLevels.BANDS.first()]))));
        return new PeerFigures(true, means, members, List.of(), YearRange.MAX_YEAR);
    }

    /** The same without later years. That hides all of them only if every peer starts in the first. */
    PeerFigures upTo(int year) {
        YearRange years = new YearRange(
                firstYear(), Math.max(firstYear(), Math.min(year, any().years().last())));
        Map<Sex, Surface> cut = new EnumMap<>(Sex.class);
        means.forEach((sex, mean) -> cut.put(sex, mean.slice(mean.ages(), years)));
        return new PeerFigures(builtIn, cut, members, leftOut, year);
    }

    private YearSet noted(YearSet years) {
        return new YearSet(years.years().stream()
                .filter(year -> year <= knownIn && year > knownIn - NOTED_YEARS)
                .toList());
    }

    private List<String> rows(int decimals) {
        List<String> rows = new ArrayList<>();
        means.forEach((sex, mean) -> {
            for (int year = mean.years().first(); year <= mean.years().last(); year++) {
                StringBuilder row = new StringBuilder(sex.label() + "," + year);
                for (int band = mean.ages().first(); band <= mean.ages().last(); band++) {
                    row.append(',')
                            .append(BigDecimal.valueOf(
                                            Math.round(mean.at(band, year) * Math.pow(10, decimals)), decimals)
                                    .toPlainString());
                }
                rows.add(row.toString());
            }
        });
        return rows;
    }

    private Surface bands(Sex sex) {
        Surface males = means.get(Sex.MALE);
        Surface females = means.get(Sex.FEMALE);
        if (sex == Sex.TOTAL && males != null && females != null) {
            return Surface.of(
                    males.ages(), males.years(), (band, year) -> (males.at(band, year) + females.at(band, year)) / 2);
        }
        Surface own = means.get(sex);
        if (own == null) {
            throw new IllegalArgumentException(("no peer serves for " + sex.label() + "; they have "
                            + means.keySet().stream().map(Sex::label).collect(Collectors.joining(" and ")) + ". "
                            + String.join(" ", leftOut))
                    .strip());
        }
        return own;
    }

    private static double carriedOn(Surface bands, int band, int year) {
        YearRange years = bands.years();
        if (years.contains(year)) {
            return bands.at(band, year);
        }
        int end = year < years.first() ? years.first() : years.last();
        int other = end + (year < years.first() ? 1 : -1) * (FEWEST_YEARS - 1);
        return bands.at(band, end) + (year - end) * (bands.at(band, end) - bands.at(band, other)) / (end - other);
    }

    private Surface any() {
        return means.values().iterator().next();
    }
}
