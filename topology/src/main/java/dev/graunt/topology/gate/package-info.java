/**
 * Gathers each refresh's results, checks its candidate scale, and publishes or holds it. Start with
 * {@link dev.graunt.topology.gate.Gate}.
 */
@NullMarked
package dev.graunt.topology.gate;

import org.jspecify.annotations.NullMarked;
