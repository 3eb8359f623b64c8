package dev.graunt.engine.setting;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Lineage;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.peer.PeerFigures;
import dev.graunt.engine.peer.Peers;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A calibration window with its settings: everything that a refresh's numbers depend on.
 *
 * @param window the cells at the ages of the scale and of the models, with the settings' excluded years marked
 * @param sex null until it is {@linkplain #forSex named}; only the method blend needs it
 * @param peers those that the method blend learns from; null for the built-in figures
 */
public record Calibration(
        MortalityData window,
        Settings settings,
        @Nullable Sex sex,
        @Internal @Nullable Peers peers) {
    static final int CENTENARIAN = 100;

    @Internal
    public Calibration {
        window = new MortalityData(
                window.deaths(),
                window.exposure(),
                settings.get(WindowSettings.EXCLUDE_YEARS),
                window.ungroupedYears());
    }

    @Internal
    public Calibration(MortalityData window, Settings settings) {
        this(window, settings, null, null);
    }

    /** The same window, known to be of this sex. */
    public Calibration forSex(Sex named) {
        return new Calibration(window, settings, named, peers);
    }

    @Internal
    public Calibration withPeers(@Nullable Peers others) {
        return new Calibration(window, settings, sex, others);
    }

    /** Other cells or settings of the same population. */
    @Internal
    public Calibration with(MortalityData otherWindow, Settings otherSettings) {
        return new Calibration(otherWindow, otherSettings, sex, peers);
    }

    /** The same for cells that may end earlier, in which case so does the overlay. */
    @Internal
    public Calibration earlier(MortalityData otherWindow, Settings otherSettings) {
        return with(otherWindow, ShockSettings.upTo(otherWindow.years().last(), otherSettings));
    }

    /**
     * Cuts the window from a whole series. It ends at the last complete year, and starts at the first complete year
     * within the window's length. Empty when no year is complete.
     */
    public static Optional<Calibration> latest(MortalityData series, Settings settings) {
        int[] complete = completeYears(series, settings);
        if (complete.length == 0) {
            return Optional.empty();
        }
        int last = complete[complete.length - 1];
        int earliest = last - settings.get(WindowSettings.WINDOW_YEARS) + 1;
        int first =
                IntStream.of(complete).filter(year -> year >= earliest).min().orElse(last);
        return Optional.of(of(series, new YearRange(first, last), settings));
    }

    /**
     * The window that a refresh would have had when this year was the latest, with an overlay that ends by then. Empty
     * unless the year is complete and the window has enough years.
     */
    @Internal
    public static Optional<Calibration> asOf(int year, MortalityData series, Settings settings) {
        if (!series.years().contains(year)) {
            return Optional.empty();
        }
        return latest(
                        series.slice(series.ages(), new YearRange(series.years().first(), year)),
                        ShockSettings.upTo(year, settings))
                .filter(window -> window.window().years().last() == year && window.hasEnoughYears());
    }

    /** Cuts a window of the given years from a whole series. Years that the data exclude join those of the settings. */
    public static Calibration of(MortalityData series, YearRange years, Settings settings) {
        AgeRange wanted = settings.get(WindowSettings.SCALE_AGES).span(settings.get(WindowSettings.MODEL_AGES));
        MortalityData window = cut(series.slice(series.ages(), years), wanted);
        YearSet excluded = settings.get(WindowSettings.EXCLUDE_YEARS)
                .plus(window.excludedYears().years());
        return new Calibration(window, settings.with(WindowSettings.EXCLUDE_YEARS, excluded.toString()));
    }

    /**
     * The years with deaths and exposure for 90% of the scale's ages, as far as the series has those ages. An exposure of
     * 0 is taken for a placeholder, except among centenarians, where a small population may really have nobody.
     */
    @Internal
    public static int[] completeYears(MortalityData series, Settings settings) {
        return observedAges(series, settings.get(WindowSettings.SCALE_AGES)).stream()
                .flatMapToInt(ages -> IntStream.rangeClosed(
                                series.years().first(), series.years().last())
                        .filter(year -> isComplete(series, ages, year)))
                .toArray();
    }

    private static boolean isComplete(MortalityData series, AgeRange ages, int year) {
        int observed = 0;
        int empty = 0;
        for (int age = ages.first(); age <= ages.last(); age++) {
            observed += series.isObserved(age, year) ? 1 : 0;
            empty += age >= CENTENARIAN && series.exposure().at(age, year) == 0 ? 1 : 0;
        }
        return observed > 0 && 10 * (observed + empty) >= 9 * ages.size();
    }

    /** The window's complete years that are not excluded. */
    public int usableYears() {
        return (int) IntStream.of(completeYears(window, settings))
                .filter(year -> !window.excludedYears().contains(year))
                .count();
    }

    /** The window's years that have no say in the scale by choice: those excluded, and those with a weight of 0. */
    @Internal
    public YearSet leftOutYears() {
        YearWeights weights = settings.get(WindowSettings.YEAR_WEIGHTS);
        return YearSet.of(
                IntStream.rangeClosed(window.years().first(), window.years().last())
                        .filter(year -> window.excludedYears().contains(year) || weights.of(year) == 0)
                        .toArray());
    }

    /** The window's years that the settings do not take as ordinary: those excluded, weighted or under the overlay. */
    @Internal
    public YearSet treatedYears() {
        return new YearSet(ShockSettings.treatedYears(settings).years().stream()
                .filter(window.years()::contains)
                .toList());
    }

    /** The window's years whose data are missing or {@linkplain WindowGaps fall short}, and that nobody chose to leave out. */
    @Internal
    public YearSet missingYears() {
        return WindowGaps.of(this).years();
    }

    /** Whether the window is long enough for a refresh. */
    public boolean hasEnoughYears() {
        return usableYears() >= settings.get(WindowSettings.MIN_YEARS);
    }

    /** The cells that the scale is made from. */
    public MortalityData scaleData() {
        return cut(window, settings.get(WindowSettings.SCALE_AGES));
    }

    /** The cells that the models are fitted to. Years under an overlay say nothing of the trend, and are excluded. */
    public MortalityData modelData() {
        return cut(window, settings.get(WindowSettings.MODEL_AGES)).excluding(ShockSettings.overlaidYears(settings));
    }

    public Lineage lineage(@Nullable String series, @Nullable Integer refresh) {
        return new Lineage(
                series,
                refresh,
                window.years(),
                window.hash(),
                settings.hash(),
                Lineage.ENGINE_VERSION,
                peersUsed(),
                window.ungroupedYears());
    }

    /** The peers' figures as they stood in the window's last year. */
    @Internal
    public PeerFigures peerFigures() {
        return (peers == null ? Peers.builtIn() : peers).upTo(window.years().last());
    }

    private @Nullable String peersUsed() {
        return sex != null && "blend".equals(settings.overrides().get("method"))
                ? peerFigures().describe(sex)
                : null;
    }

    private static MortalityData cut(MortalityData data, AgeRange wanted) {
        AgeRange ages = observedAges(data, wanted)
                .orElseThrow(() -> new IllegalArgumentException("there are no deaths with exposure at ages " + wanted
                        + " in " + data.years() + "; the data cover ages " + data.ages()));
        return data.slice(ages, data.years());
    }

    private static Optional<AgeRange> observedAges(MortalityData data, AgeRange wanted) {
        int[] ages = IntStream.rangeClosed(wanted.first(), wanted.last())
                .filter(data.ages()::contains)
                .filter(age -> IntStream.rangeClosed(
                                data.years().first(), data.years().last())
                        .anyMatch(year -> data.isObserved(age, year)))
                .toArray();
        return ages.length == 0 ? Optional.empty() : Optional.of(new AgeRange(ages[0], ages[ages.length - 1]));
    }
}
