/**
 * Keeps the topology running. {@link dev.graunt.app.processing.Processing} starts it and starts it again, and
 * {@code StallWatch} finds the ways in which Kafka Streams can stand still while it calls itself running.
 */
@NullMarked
package dev.graunt.app.processing;

import org.jspecify.annotations.NullMarked;
