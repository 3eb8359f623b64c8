package dev.graunt.topology.wire;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.refresh.AllSettings;
import dev.graunt.engine.setting.Calibration;
import java.util.Map;

/** A calibration window with its settings, as it is stored and sent to the tasks. */
public record StoredCalibration(StoredGrid deaths, StoredGrid exposure, Map<String, String> settings) {
    public static StoredCalibration of(Calibration calibration) {
        return new StoredCalibration(
                StoredGrid.of(calibration.window().deaths()),
                StoredGrid.of(calibration.window().exposure()),
                calibration.settings().overrides());
    }

    public Calibration toCalibration() {
        return new Calibration(
                new MortalityData(deaths.toSurface(), exposure.toSurface()), AllSettings.parse(settings));
    }
}
