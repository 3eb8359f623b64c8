package dev.graunt.monitoring.api;

import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.refresh.AllSettings;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.setting.ShockSettings;
import dev.graunt.engine.setting.WindowSettings;
import java.util.Map;
import java.util.TreeMap;

/**
 * A series' settings once some years are overlaid or excluded.
 *
 * @param values all of them, since a record of settings replaces the earlier values
 * @param remark says what else had to change, and ends in a space; or is empty
 */
record ShockTreatment(Map<String, String> values, String remark) {
    /** The years replace those of an earlier overlay. */
    static ShockTreatment overlay(Map<String, String> stored, YearSet years) {
        Map<String, String> values = new TreeMap<>(stored);
        values.put(ShockSettings.OVERLAY_YEARS.key(), years.toString());
        try {
            ShockSettings.OVERLAY_YEARS.parse(years.toString());
        } catch (IllegalArgumentException e) {
            throw new Refusal(400, "years: " + e.getMessage());
        }
        try {
            ShockSettings.check(AllSettings.ofPastRefresh(values));
        } catch (IllegalArgumentException e) {
            throw new Refusal(409, "years: " + e.getMessage());
        }
        return new ShockTreatment(values, "");
    }

    /** The years join the excluded ones. A year has one treatment, so they leave the overlay. */
    static ShockTreatment exclude(Map<String, String> stored, YearSet years) {
        Map<String, String> values = new TreeMap<>(stored);
        values.put(
                WindowSettings.EXCLUDE_YEARS.key(),
                read(stored, WindowSettings.EXCLUDE_YEARS).plus(years.years()).toString());
        YearSet overlaid = read(stored, ShockSettings.OVERLAY_YEARS);
        YearSet left = new YearSet(
                overlaid.years().stream().filter(year -> !years.contains(year)).toList());
        if (left.equals(overlaid)) {
            return new ShockTreatment(values, "");
        }
        if (left.isEmpty()) {
            values.remove(ShockSettings.OVERLAY_YEARS.key());
            return new ShockTreatment(values, "The overlay on " + overlaid + " is removed. ");
        }
        try {
            ShockSettings.OVERLAY_YEARS.parse(left.toString());
        } catch (IllegalArgumentException e) {
            throw new Refusal(
                    409,
                    "excluding " + years + " would split the overlay on " + overlaid
                            + ", whose years must be in a row; exclude its first or its last years too");
        }
        values.put(ShockSettings.OVERLAY_YEARS.key(), left.toString());
        return new ShockTreatment(values, "The overlay now covers " + left + ". ");
    }

    private static YearSet read(Map<String, String> stored, Setting<?> setting) {
        try {
            return YearSet.parse(stored.getOrDefault(setting.key(), ""));
        } catch (IllegalArgumentException e) {
            throw new Refusal(409, "the series' stored " + setting.key() + " cannot be read: " + e.getMessage());
        }
    }
}
