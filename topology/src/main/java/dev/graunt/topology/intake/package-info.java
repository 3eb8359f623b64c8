/** Decodes and checks what users write, keys it by series, and sends what cannot be used to the dead letters. */
@NullMarked
package dev.graunt.topology.intake;

import org.jspecify.annotations.NullMarked;
