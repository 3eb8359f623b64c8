package dev.graunt.formats.counts;

import dev.graunt.engine.data.Labelled;
import dev.graunt.formats.layout.Words;
import dev.graunt.formats.text.Plain;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a value counts, and the words that say so. */
enum Measure implements Labelled {
    DEATHS(
            "deaths death dx dxt gestorbene sterbefalle todesfalle tote deces defunciones fallecidos fallecimientos muertes decessi døde doede doda magec mager morti obitos overledenen kuolleet zgony"),
    EXPOSURE(
            "exposure exposures exposed expo expos ex ext ecx exc etr personyears pyears pyrs exposition exposicion expuestos esposti risk"),
    INITIAL_EXPOSURE(""),
    /** At mid-year, once it is known when it was counted. */
    POPULATION(
            "population populations pop pops popn pjan pjangroup pjangrp populacao bevolking folkmangd folkemengde vaesto ludnosc bevolkerung bevolkerungsstand poblacion popolazione befolkning folketal"),
    POPULATION_AT_START(""),
    POPULATION_AT_END(""),
    RATE("rate rates mx tasa tasas taux sterberate"),
    PROBABILITY("qx probability probabilities");

    private static final Set<String> FILLERS = Words.set(
            "number no num n nr of de des der count counts observed actual obs registered registrations occurrences all in at to on the per"
                    + " year years yrs person life central initial mid midyear start end january jan december dec july june st estimate estimates"
                    + " estimated size resident crude mortality mortalidad mortalite thousand thousands s anzahl nombre sexes average mean media moyenne mittlere");
    private static final Pattern PER = Pattern.compile("\\bper (\\d|thousand|mille)");

    @SuppressWarnings("ImmutableEnumChecker") // The set cannot be changed.
    private final Set<String> words;

    Measure(String words) {
        this.words = Words.set(words);
    }

    /** The measure that a user names in an option. */
    static Measure named(String name) {
        Measure measure = ofHeading(name);
        if (measure == null) {
            throw new IllegalArgumentException(
                    "--measures takes deaths, exposure, population or rate for each file, got " + Plain.quote(name));
        }
        return measure;
    }

    /** The measure of a heading that says nothing else of weight: "Male deaths" is one, "Expected deaths" is not. */
    static @Nullable Measure ofHeading(String heading) {
        if (Captions.statesDeathsAsRate(heading) && Words.key(heading).startsWith("death")) {
            return RATE;
        }
        String key = Words.key(heading);
        if (key.equals("d") || key.equals("e")) {
            return key.equals("d") ? DEATHS : EXPOSURE;
        }
        for (Measure measure : values()) {
            if (!key.isEmpty() && measure.words.contains(key)) {
                return measure;
            }
        }
        boolean plain = Words.of(heading.replaceFirst("(?i)\\ball[ _-]causes?", "")).stream()
                .allMatch(word -> FILLERS.contains(word)
                        || Character.isDigit(word.charAt(0))
                        || Words.sex(word) != null
                        || isWord(word));
        return plain && !heading.contains("%") ? within(heading) : null;
    }

    /** The one measure that a title or a name mentions; null for none or several. */
    static @Nullable Measure within(String text) {
        String spaced = String.join(" ", Words.of(text))
                .replaceAll("\\b(person|life) years?\\b", "exposure")
                .replace("demo r d 2 jan", "pjan")
                .replaceAll("\\b17100005(01)?\\b", "population")
                .replaceAll("\\b13100709(01)?\\b", "deaths")
                .replaceAll("\\bdeaths? (rate|probabilit)|\\b(rate|probabilit)\\w* of death", "$1$2")
                .replaceAll("\\bprobabilit\\b", "qx");
        List<String> words = List.of(spaced.split(" "));
        Set<Measure> found = EnumSet.noneOf(Measure.class);
        for (Measure measure : values()) {
            if (words.stream().anyMatch(word -> !word.isEmpty() && measure.words.contains(word))) {
                found.add(measure);
            }
        }
        if ((found.contains(DEATHS) || found.contains(RATE))
                && (PER.matcher(spaced).find() || Captions.statesRate(text))) {
            return RATE;
        }
        if (found.contains(EXPOSURE)) {
            found.remove(POPULATION);
        }
        Measure measure = found.size() == 1 ? found.iterator().next() : null;
        return measure == EXPOSURE && words.contains("initial") ? INITIAL_EXPOSURE : measure;
    }

    static boolean isWord(String word) {
        return EnumSet.allOf(Measure.class).stream().anyMatch(measure -> measure.words.contains(word));
    }

    /** Whether it gives the exposure, by one rule or another. */
    boolean isAtRisk() {
        return this != DEATHS && isCount();
    }

    /** Whether it counts those alive at one time. */
    boolean isPopulation() {
        return this == POPULATION || this == POPULATION_AT_START || this == POPULATION_AT_END;
    }

    /** Whether values of it add up, as rates do not. */
    boolean isCount() {
        return this != RATE && this != PROBABILITY;
    }

    /** For sentences: "initial exposure". */
    String noun() {
        return label().replace('-', ' ');
    }
}
