package dev.graunt.engine.setting;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.Lineage;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The values that stand over the defaults, each checked and in its canonical form. Immutable. */
public final class Settings {
    public static final Settings DEFAULTS = new Settings(Map.of(), Map.of());

    /** The values that differ from their defaults. */
    private final Map<String, String> changed;
    /** The values that were named, though they equal their defaults. */
    private final Map<String, String> restated;

    private final Map<String, String> overrides;

    private Settings(Map<String, String> changed, Map<String, String> restated) {
        this.changed = changed;
        this.restated = restated;
        Map<String, String> deciding = new TreeMap<>(changed);
        deciding.putAll(FittedAges.decidingDefaults(changed, restated));
        this.overrides = Collections.unmodifiableMap(deciding);
    }

    /** Checks text against the declarations. An unknown key is an error, so that a typing slip changes nothing quietly. */
    public static Settings parse(Map<String, String> values, Collection<Setting<?>> declared) {
        Settings settings = DEFAULTS;
        for (Map.Entry<String, String> value : new TreeMap<>(values).entrySet()) {
            Setting<?> setting = declared.stream()
                    .filter(candidate -> candidate.key().equals(value.getKey()))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException("there is no setting '" + value.getKey() + "'"));
            settings = settings.with(setting, value.getValue());
        }
        return settings;
    }

    @Internal
    public <T> T get(Setting<T> setting) {
        return setting.parse(overrides.getOrDefault(setting.key(), setting.defaultText()));
    }

    /** These settings with one named. */
    @Internal
    public Settings with(Setting<?> setting, String text) {
        String canonical = setting.canonical(text);
        Map<String, String> nowChanged = except(changed, setting);
        Map<String, String> nowRestated = except(restated, setting);
        boolean isDefault = canonical.equals(setting.canonical(setting.defaultText()));
        (isDefault ? nowRestated : nowChanged).put(setting.key(), canonical);
        return new Settings(nowChanged, nowRestated);
    }

    /** These settings as if one had never been named. */
    @Internal
    public Settings without(Setting<?> setting) {
        return new Settings(except(changed, setting), except(restated, setting));
    }

    private static Map<String, String> except(Map<String, String> values, Setting<?> setting) {
        Map<String, String> others = new TreeMap<>(values);
        others.remove(setting.key());
        return others;
    }

    /**
     * Whether a value was given, be it the default. This is for warnings alone: a result may depend on nothing but the
     * {@link #overrides}, or equal hashes would not mean equal numbers.
     */
    @Internal
    public boolean isNamed(Setting<?> setting) {
        return changed.containsKey(setting.key()) || restated.containsKey(setting.key());
    }

    /**
     * What to store when more settings may be named later: the overrides, and the ages that were named at their
     * defaults, which a later change can make decisive.
     */
    @Internal
    public Map<String, String> toStore() {
        Map<String, String> stored = new TreeMap<>(restated);
        stored.keySet().retainAll(FittedAges.KEYS);
        stored.putAll(changed);
        return stored;
    }

    /**
     * The values that differ from the defaults, by key, in order. A default is among them only where naming it changes
     * the result: {@code ages} or {@code model-ages}, when that decides which ages the method's model is fitted on.
     */
    public Map<String, String> overrides() {
        return overrides;
    }

    /** A hash of the overrides. The defaults belong to the engine's version. */
    @Internal
    public String hash() {
        StringBuilder text = new StringBuilder();
        overrides.forEach(
                (key, value) -> text.append(key).append('=').append(value).append('\n'));
        return Lineage.hash(text.toString().getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings that && overrides.equals(that.overrides);
    }

    @Override
    public int hashCode() {
        return overrides.hashCode();
    }

    @Override
    public String toString() {
        return overrides.toString();
    }
}
