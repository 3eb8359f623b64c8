/** Checks a refresh's candidate scale, and publishes or holds it. Start with {@link dev.graunt.refresh.gate.Gate}. */
@NullMarked
package dev.graunt.refresh.gate;

import org.jspecify.annotations.NullMarked;
