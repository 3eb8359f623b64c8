package dev.graunt.app.cli;

import dev.graunt.engine.data.Labelled;
import dev.graunt.engine.refresh.AllSettings;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.setting.Settings;
import dev.graunt.formats.setting.SettingsFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * An option for each of some settings, over those of {@code --settings FILE}. A setting whose option the command
 * already has is left to that option, so declare this mixin after {@link DataOptions}:
 *
 * <pre>{@code @Mixin private SettingOptions settings = new SettingOptions(ScaleSettings.ALL);}</pre>
 */
public final class SettingOptions {
    private final List<Setting<?>> declared = new ArrayList<>();
    private final Map<String, OptionSpec> options = new LinkedHashMap<>();

    @Option(
            names = "--settings",
            paramLabel = "FILE",
            description = "A file with a setting's name and value on each line. Options stand over it.")
    private @Nullable Path file;

    @Spec
    private CommandSpec spec;

    private @Nullable Map<String, String> named;

    @SafeVarargs
    public SettingOptions(List<? extends Setting<?>>... lists) {
        for (List<? extends Setting<?>> list : lists) {
            declared.addAll(list);
        }
    }

    @Spec(Spec.Target.MIXEE)
    void addOptionsTo(CommandSpec command) {
        for (Setting<?> setting : declared) {
            if (command.findOption("--" + setting.key()) == null) {
                String help = setting.description() + " Default: " + setting.defaultText() + ".";
                OptionSpec.Builder option = OptionSpec.builder("--" + setting.key())
                        .paramLabel("VALUE")
                        .type(String.class)
                        .completionCandidates(() -> choices(setting).iterator())
                        .description(help.replace("%", "%%"));
                if (List.of("true", "false").contains(setting.defaultText())) {
                    option.arity("0..1").fallbackValue("true").paramLabel("true|false");
                }
                OptionSpec built = option.build();
                options.put(setting.key(), built);
                command.addOption(built);
            }
        }
    }

    /** What the shell offers: nothing, unless the setting is one of a few words. */
    private static List<String> choices(Setting<?> setting) {
        return Settings.DEFAULTS.get(setting) instanceof Enum<?> value && value instanceof Labelled
                ? Arrays.stream(value.getDeclaringClass().getEnumConstants())
                        .map(choice -> ((Labelled) choice).label())
                        .toList()
                : List.of();
    }

    /** The defaults under what was named. */
    public Settings settings() {
        return named().isEmpty() ? Settings.DEFAULTS : Settings.parse(named(), known());
    }

    /** The values that the file and the options name, by key, checked. Those equal to a default are among them. */
    public Map<String, String> named() {
        if (named == null) {
            Map<String, String> values =
                    new TreeMap<>(file == null ? Map.of() : SettingsFile.read(file, known(), this::warn));
            options.forEach((key, option) -> {
                String value = option.getValue();
                if (value != null) {
                    values.put(key, value);
                }
            });
            if (!values.isEmpty()) {
                Settings.parse(values, known());
            }
            named = values;
        }
        return new TreeMap<>(named);
    }

    /** Warns of those of these options that are on the command line. A file's settings may be for other commands. */
    public void warnIfGiven(String whyIdle, String... keys) {
        for (String key : keys) {
            OptionSpec option = options.get(key);
            if (option != null && option.getValue() != null) {
                warn("--" + key + " changes nothing, as " + whyIdle);
            }
        }
    }

    /** One file may serve every command, so it may name any setting of a series. */
    private List<Setting<?>> known() {
        List<Setting<?>> known = new ArrayList<>(declared);
        if (file == null) {
            return known;
        }

        known.addAll(AllSettings.ALL);
        return known;
    }

    private void warn(String sentence) {
        spec.commandLine().getErr().println("warning: " + sentence);
    }
}
