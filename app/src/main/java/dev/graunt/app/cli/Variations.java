package dev.graunt.app.cli;

import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.setting.Settings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** Settings to try side by side. */
public final class Variations {
    private static final int MOST = 200;

    /**
     * Settings with a name.
     *
     * @param changes the varied values, by key, in the order of the options
     */
    public record Variant(Map<String, String> changes, Settings settings) {
        /** Such as "method=cmi long-term-rate=1%"; empty without changes. */
        public String label() {
            return changes.entrySet().stream()
                    .map(one -> one.getKey() + "=" + one.getValue())
                    .collect(Collectors.joining(" "));
        }
    }

    @Option(
            names = "--vary",
            paramLabel = "SETTING=A,B",
            description =
                    "Values of a setting to try, such as long-term-rate=1%%,1.5%%. Within one value, write ; for a comma."
                            + " Repeat it for every combination of several settings.")
    private List<String> options = new ArrayList<>();

    /** The keys that are varied, in order. */
    public List<String> keys() {
        return List.copyOf(parse().keySet());
    }

    /**
     * Every combination over the base, with the last option changing fastest. Without options it is the base alone.
     *
     * @param allowed the settings that the command has a use for
     */
    public List<Variant> over(Settings base, List<? extends Setting<?>> allowed) {
        List<Variant> variants = List.of(new Variant(Map.of(), base));
        for (Map.Entry<String, List<String>> varied : parse().entrySet()) {
            Setting<?> setting = allowed.stream()
                    .filter(one -> one.key().equals(varied.getKey()))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException("--vary: there is no setting '" + varied.getKey()
                            + "' here; there are "
                            + allowed.stream().map(Setting::key).distinct().collect(Collectors.joining(", "))));
            if (variants.size() * varied.getValue().size() > MOST) {
                throw new IllegalArgumentException(
                        "--vary gives over " + MOST + " combinations; vary fewer settings at once");
            }
            variants = variants.stream()
                    .flatMap(variant -> varied.getValue().stream().map(value -> {
                        Map<String, String> changes = new LinkedHashMap<>(variant.changes());
                        changes.put(setting.key(), value);
                        return new Variant(changes, variant.settings().with(setting, value));
                    }))
                    .toList();
        }
        return variants;
    }

    private Map<String, List<String>> parse() {
        Map<String, List<String>> values = new LinkedHashMap<>();
        for (String option : options) {
            String[] parts = option.split("=", 2);
            if (parts.length < 2 || Stream.of(parts[1].split(",", -1)).anyMatch(String::isBlank)) {
                throw new IllegalArgumentException(
                        "--vary takes a setting and its values, such as long-term-rate=1%,1.5%, got '" + option + "'");
            }
            values.merge(
                    parts[0].strip().replaceFirst("^--", ""),
                    Stream.of(parts[1].split(",", -1))
                            .map(String::strip)
                            .distinct()
                            .toList(),
                    (first, more) -> Stream.concat(first.stream(), more.stream())
                            .distinct()
                            .toList());
        }
        return values;
    }
}
