package dev.graunt.refresh.data;

import dev.graunt.engine.refresh.AllSettings;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Works out which settings the topology has for one series, from that series' records of settings in their order. */
public final class SettingsInForce {
    private @Nullable Map<String, String> accepted;
    private boolean refusedSince;

    /** Takes the next record, whose encoded value has so many bytes. The answer is why it is refused, or null. */
    public @Nullable String add(@Nullable String id, int bytes, Map<String, String> values) {
        try {
            accepted = InputRules.acceptSettings(id, bytes, values);
            refusedSince = false;
            return null;
        } catch (IllegalArgumentException e) {
            refusedSince = true;
            return e.getMessage();
        }
    }

    /**
     * The last settings that were accepted. After a refused record, those of the latest refresh may stand instead: when
     * compaction has left no other record, and when this version refuses them, which shows that an earlier one took them.
     */
    public Map<String, String> values(Supplier<Map<String, String>> ofLatestRefresh) {
        if (accepted != null && !refusedSince) {
            return accepted;
        }
        Map<String, String> refreshed = new TreeMap<>(ofLatestRefresh.get());
        return accepted == null || !AllSettings.accepts(refreshed) ? refreshed : accepted;
    }
}
