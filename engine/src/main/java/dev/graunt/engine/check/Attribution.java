package dev.graunt.engine.check;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Labelled;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.scale.Scale;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.ShockSettings;
import dev.graunt.engine.setting.WindowSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * A value move by cause. The current calibration is turned into the candidate one cause at a time, in the order of
 * {@link Cause}, and the scale is made and valued again after each. So the parts add up to the move.
 *
 * <p>A cause that changes nothing has no part. When a step on the way gives no scale, as when the two windows barely
 * overlap, its effect falls to the next cause.
 */
public record Attribution(List<Part> parts) {
    /** For a series' first scale, and for a scale that did not change. */
    static final Attribution NONE = new Attribution(List.of());

    /** The causes. They are worked out in this order, but that the treatment of a shock comes before the other settings. */
    public enum Cause implements Labelled {
        YEARS_DROPPED,
        REVISED_CELLS,
        YEARS_ADDED,
        SETTINGS,
        /** A change to excluded years, year weights, the overlay or loads, with the new years that it covers. */
        SHOCK_TREATMENT
    }

    /** One cause's share, as a fraction of the annuity's value under the current scale. */
    public record Part(Cause cause, double move) {
        @Internal
        public Part {}
    }

    private record Step(Cause cause, Calibration reached) {}

    @Internal
    public Attribution {
        parts = List.copyOf(parts);
    }

    static Attribution of(
            Calibration current,
            Scale currentScale,
            Calibration candidate,
            Scale candidateScale,
            ReferenceAnnuity annuity,
            Function<Calibration, Scale> scales) {
        List<Step> steps = steps(current, candidate);
        List<Part> parts = new ArrayList<>();
        double start = annuity.value(currentScale);
        double end = annuity.value(candidateScale);
        double before = start;
        for (Step step : steps.subList(0, Math.max(0, steps.size() - 1))) {
            try {
                double after = annuity.value(scales.apply(step.reached()));
                parts.add(new Part(step.cause(), (after - before) / start));
                before = after;
            } catch (IllegalArgumentException noScale) {
                // The next cause takes this one's effect with its own.
            }
        }
        if (!steps.isEmpty() || end != start) {
            // Equal calibrations give different scales only when a new version of the engine changes its defaults.
            Cause last = steps.isEmpty()
                    ? Cause.SETTINGS
                    : steps.get(steps.size() - 1).cause();
            parts.add(new Part(last, (end - before) / start));
        }
        return new Attribution(parts);
    }

    /** The steps that change something. The last one ends at the candidate. */
    private static List<Step> steps(Calibration current, Calibration candidate) {
        Settings settings = current.settings();
        Settings treated = settings;
        for (Setting<?> setting : ShockSettings.TREATMENTS) {
            treated = treated.with(
                    setting, candidate.settings().overrides().getOrDefault(setting.key(), setting.defaultText()));
        }
        MortalityData old = current.window();
        MortalityData next = underCurrentSettings(current, candidate);
        List<Step> steps = new ArrayList<>();
        old.years().intersect(next.years()).ifPresent(kept -> {
            steps.add(new Step(Cause.YEARS_DROPPED, current.earlier(old.slice(old.ages(), kept), settings)));
            steps.add(new Step(Cause.REVISED_CELLS, current.earlier(next.slice(next.ages(), kept), settings)));
        });
        steps.add(new Step(Cause.YEARS_ADDED, current.earlier(next, withoutNewShocks(current, candidate))));
        steps.add(new Step(Cause.SHOCK_TREATMENT, current.with(next, treated)));
        steps.add(new Step(Cause.SETTINGS, candidate));

        List<Step> changing = new ArrayList<>();
        Calibration before = current;
        for (Step step : steps) {
            boolean changes = switch (step.cause()) {
                case SETTINGS -> !treated.equals(candidate.settings());
                case SHOCK_TREATMENT -> !treated.equals(settings);
                default -> !before.equals(step.reached());
            };
            if (changes) {
                changing.add(step);
            }
            before = step.reached();
        }
        return changing;
    }

    /**
     * The current settings, with the new years excluded that the candidate is the first to treat as a shock. Taken as
     * trend for one step and out again in the next, they would show as two large parts that cancel.
     */
    private static Settings withoutNewShocks(Calibration current, Calibration candidate) {
        Settings settings = current.settings();
        YearSet known = ShockSettings.treatedYears(settings);
        List<Integer> shocks = candidate.treatedYears().years().stream()
                .filter(year -> year > current.window().years().last() && !known.contains(year))
                .toList();
        return settings.with(
                WindowSettings.EXCLUDE_YEARS,
                settings.get(WindowSettings.EXCLUDE_YEARS).plus(shocks).toString());
    }

    /**
     * The window that the candidate's data would have given under the current settings, as far as the two windows show
     * it. So years and ages that come or go by a change of settings are put down to the settings.
     */
    private static MortalityData underCurrentSettings(Calibration current, Calibration candidate) {
        MortalityData old = current.window();
        MortalityData next = candidate.window();
        YearRange years = next.years();
        int length = current.settings().get(WindowSettings.WINDOW_YEARS);
        if (length != candidate.settings().get(WindowSettings.WINDOW_YEARS)) {
            int known = Math.min(old.years().first(), years.first());
            years = new YearRange(Math.max(known, years.last() - length + 1), years.last());
        }
        AgeRange ages = wantedAges(current).equals(wantedAges(candidate)) ? next.ages() : old.ages();
        return overlay(next, old, ages, years);
    }

    private static AgeRange wantedAges(Calibration calibration) {
        return calibration
                .settings()
                .get(WindowSettings.SCALE_AGES)
                .span(calibration.settings().get(WindowSettings.MODEL_AGES));
    }

    /** The counts of {@code top} where its grid reaches, and elsewhere those of {@code bottom}. */
    static MortalityData overlay(MortalityData top, MortalityData bottom, AgeRange ages, YearRange years) {
        MortalityData below = bottom.slice(ages, years);
        return new MortalityData(
                overlay(top.deaths(), below.deaths()),
                overlay(top.exposure(), below.exposure()),
                YearSet.NONE,
                top.ungroupedYears()
                        .plus(below.ungroupedYears().years().stream()
                                .filter(year -> !top.years().contains(year))
                                .toList()));
    }

    private static Surface overlay(Surface above, Surface below) {
        return Surface.of(
                below.ages(), below.years(), (age, year) -> (above.covers(age, year) ? above : below).at(age, year));
    }
}
