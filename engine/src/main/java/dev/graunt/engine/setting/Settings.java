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
    public static final Settings DEFAULTS = new Settings(Map.of());

    private final Map<String, String> overrides;

    private Settings(Map<String, String> overrides) {
        this.overrides = Collections.unmodifiableMap(new TreeMap<>(overrides));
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

    /** These settings with one changed. A value equal to the default is the same as none. */
    @Internal
    public Settings with(Setting<?> setting, String text) {
        Map<String, String> changed = new TreeMap<>(overrides);
        String canonical = setting.canonical(text);
        if (canonical.equals(setting.canonical(setting.defaultText()))) {
            changed.remove(setting.key());
        } else {
            changed.put(setting.key(), canonical);
        }
        return new Settings(changed);
    }

    /** The values that differ from the defaults, by key, in order. */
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
