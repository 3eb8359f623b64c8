package dev.graunt.engine.decompose;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Improvement;
import dev.graunt.engine.data.Labelled;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.fit.Models;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The decomposition and the robustness tests of one set of data, under some settings. The data are
 * smoothed once, when that is first needed. Thread-safe.
 *
 * <p>Years without weight at either end are left out, and the smoother bridges those in between. Data that cannot carry
 * what is asked for give an {@link IllegalArgumentException} with the cause.
 */
public final class ImprovementStudy {
    private static final int MIN_SIZE = 5;

    private final MortalityData data;
    private final Settings settings;
    private @Nullable SmoothedImprovement smoothed;

    private ImprovementStudy(MortalityData data, Settings settings) {
        this.data = data;
        this.settings = settings;
    }

    /** A study of the cells that the scale is made from. */
    public static ImprovementStudy of(Calibration calibration) {
        return of(calibration.scaleData(), calibration.settings());
    }

    /** A study of all these cells, less the years that the settings exclude. */
    public static ImprovementStudy of(MortalityData all, Settings settings) {
        MortalityData data = WindowSettings.excluding(all, settings);
        int[] years = data.weightedYears();
        if (years.length < MIN_SIZE || data.ages().size() < MIN_SIZE) {
            throw new IllegalArgumentException("a decomposition needs " + MIN_SIZE + " ages and " + MIN_SIZE
                    + " years with weight or more, got " + data.ages().size() + " and " + years.length);
        }
        return new ImprovementStudy(
                data.slice(data.ages(), new YearRange(years[0], years[years.length - 1])), settings);
    }

    public synchronized SmoothedImprovement smoothed() {
        if (smoothed == null) {
            smoothed = SmoothedImprovement.of(
                    data,
                    settings.get(DecompositionSettings.KNOT_SPACING),
                    settings.get(DecompositionSettings.PENALTIES));
        }
        return smoothed;
    }

    /** By the settings' route; empty when that is none. */
    public Optional<Decomposition> decomposition() {
        String structure = DecompositionSettings.structure(settings);
        return switch (settings.get(DecompositionSettings.ROUTE)) {
            case NONE -> Optional.empty();
            case A -> over(ages -> Routes.a(smoothedAt(ages), Labelled.parse(ImprovementStructure.class, structure)));
            case B -> over(ages -> Routes.b(data.slice(ages, data.years()), Models.named(structure)));
            case CMI_09 ->
                over(ages -> Routes.cmi09(smoothedAt(ages), settings.get(DecompositionSettings.KNOT_SPACING)));
            case ONE_STAGE ->
                over(ages ->
                        Routes.oneStage(data.slice(ages, data.years()), settings.get(DecompositionSettings.ROUGHNESS)));
        };
    }

    /** The five tests on the settings' structures; empty when those are none. */
    public Optional<Robustness> robustness() {
        List<ImprovementStructure> structures = settings.get(DecompositionSettings.ROBUSTNESS_MODELS);
        return structures.isEmpty() ? Optional.empty() : Optional.of(robustness(structures, () -> {}));
    }

    /** The five tests on these structures, with a call after each structure. */
    @Internal
    public Robustness robustness(List<ImprovementStructure> structures, Runnable afterEach) {
        return Robustness.of(smoothed(), structures, afterEach);
    }

    private Optional<Decomposition> over(Function<AgeRange, Decomposition> route) {
        return Optional.of(settings.get(DecompositionSettings.BREAKPOINT).apply(data.ages(), route));
    }

    private Improvement smoothedAt(AgeRange ages) {
        Improvement whole = smoothed().improvement();
        return new Improvement(
                whole.basis(), whole.surface().slice(ages, whole.surface().years()));
    }
}
