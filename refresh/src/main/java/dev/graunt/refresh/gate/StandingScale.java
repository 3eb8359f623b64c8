package dev.graunt.refresh.gate;

import dev.graunt.refresh.state.StoredCalibration;
import dev.graunt.refresh.state.StoredScale;

/** A scale with the window that it came from: what a later candidate is compared with. */
record StandingScale(StoredCalibration window, StoredScale scale) {}
