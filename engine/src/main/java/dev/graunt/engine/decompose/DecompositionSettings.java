package dev.graunt.engine.decompose;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.Labelled;
import dev.graunt.engine.fit.Models;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.smooth.SplinePenalties;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The settings of the decomposition of improvement and of its robustness tests. */
@Internal
public final class DecompositionSettings {
    public static final Setting<Route> ROUTE =
            Setting.choice("route", Route.A, "How improvement is decomposed: a, b, cmi-09, one-stage or none.");

    /** A model's name; empty for the route's own. */
    static final Setting<Optional<String>> STRUCTURE = new Setting<>(
            "structure",
            "auto",
            "The structure of the decomposition: m2, m3, m6, m7, m8, plat or plat-simple, and on Route B any model but"
                    + " m4 and heat-wave; auto is plat-simple on Routes A and B, else m3.",
            text -> text.equalsIgnoreCase("auto")
                    ? Optional.empty()
                    : Optional.of(Models.named(text).name()),
            name -> name.orElse("auto"));

    static final Setting<Breakpoint> BREAKPOINT = Setting.of(
            "breakpoint",
            "none",
            "The last age of a younger range that is decomposed apart from the older, or best, or none.",
            Breakpoint::parse);

    public static final Setting<Optional<SplinePenalties>> PENALTIES = SplinePenalties.setting(
            "penalties",
            "The penalties along age and cohort of the P-spline that smooths improvement, such as 1,1, or bic to"
                    + " choose them.");

    static final Setting<Integer> KNOT_SPACING = Setting.integer(
            "knot-spacing", 4, 2, 50, "The years between the knots of that P-spline, and of the components of cmi-09.");

    public static final Setting<Optional<Roughness>> ROUGHNESS = new Setting<>(
            "roughness",
            "cv",
            "The penalties of the one-stage route on age, period and cohort, such as 1000,10,100, or cv to choose them"
                    + " by leave-one-out cross-validation.",
            Roughness::parse,
            Roughness::print);

    public static final Setting<List<ImprovementStructure>> ROBUSTNESS_MODELS = new Setting<>(
            "robustness-models",
            "m3,m6,plat-simple",
            "The structures that get the five robustness tests, with commas between them, or all, or none.",
            DecompositionSettings::parseStructures,
            structures -> structures.isEmpty()
                    ? "none"
                    : structures.stream().map(structure -> structure.label()).collect(Collectors.joining(",")));

    /** Those that shape the smoothed surface. */
    public static final List<Setting<?>> SMOOTHING = List.of(PENALTIES, KNOT_SPACING);

    /** Those that shape one decomposition. */
    public static final List<Setting<?>> DECOMPOSING =
            List.of(ROUTE, STRUCTURE, BREAKPOINT, PENALTIES, KNOT_SPACING, ROUGHNESS);

    public static final List<Setting<?>> ALL = Stream.<Setting<?>>concat(
                    DECOMPOSING.stream(), Stream.of(ROBUSTNESS_MODELS))
            .toList();

    /** These have a term for each cell, which belongs to no one part. */
    private static final List<String> WITHOUT_PARTS = List.of("m4", "heat-wave");

    private DecompositionSettings() {}

    /**
     * The name of the structure that these settings decompose with.
     *
     * @throws IllegalArgumentException when their route cannot take the structure named
     */
    public static String structure(Settings settings) {
        Route route = settings.get(ROUTE);
        boolean m3Only = route == Route.CMI_09 || route == Route.ONE_STAGE;
        String name = settings.get(STRUCTURE).orElse(m3Only ? "m3" : "plat-simple");
        List<String> seven = Stream.of(ImprovementStructure.values())
                .map(structure -> structure.label())
                .toList();
        if (m3Only && !name.equals("m3")) {
            throw new IllegalArgumentException(
                    "structure: the route " + route.label() + " takes m3 alone, got " + name);
        }
        if (route == Route.A && !seven.contains(name)) {
            throw new IllegalArgumentException(
                    "structure: Route A takes " + String.join(", ", seven) + ", got " + name);
        }
        if (route == Route.B && WITHOUT_PARTS.contains(name)) {
            throw new IllegalArgumentException(
                    "structure: the terms of " + name + " do not part into age, period and cohort");
        }
        return name;
    }

    private static List<ImprovementStructure> parseStructures(String text) {
        if (text.equalsIgnoreCase("none")) {
            return List.of();
        }
        if (text.equalsIgnoreCase("all")) {
            return List.of(ImprovementStructure.values());
        }
        return Stream.of(text.split(",", -1))
                .map(name -> Labelled.parse(ImprovementStructure.class, name))
                .distinct()
                .toList();
    }
}
