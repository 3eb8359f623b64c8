/**
 * The uncertainty of a fit's parameters, by refitting it to redrawn deaths. Start at {@link
 * dev.graunt.engine.bootstrap.Bootstrap}. A replicate depends on the seed and its own number alone, so the work can be
 * split into chunks in any way.
 */
@NullMarked
package dev.graunt.engine.bootstrap;

import org.jspecify.annotations.NullMarked;
