package dev.graunt.topology.gate;

import dev.graunt.topology.wire.StoredCalibration;
import dev.graunt.topology.wire.StoredScale;

/** A scale with the window that it came from: what a later candidate is compared with. */
record Standing(StoredCalibration window, StoredScale scale) {}
