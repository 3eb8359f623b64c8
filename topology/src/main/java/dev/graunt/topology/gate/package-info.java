/** Gathers each refresh's results for the gate, and publishes what comes of it. */
@NullMarked
package dev.graunt.topology.gate;

import org.jspecify.annotations.NullMarked;
