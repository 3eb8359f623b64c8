/** Hands each series' commands to the rules for its data, and sends out the refreshes that they start. */
@NullMarked
package dev.graunt.topology.window;

import org.jspecify.annotations.NullMarked;
