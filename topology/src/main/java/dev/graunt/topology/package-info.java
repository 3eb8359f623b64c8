/**
 * The Kafka Streams topology. {@link dev.graunt.topology.GrauntTopology} wires the stages, one package each: intake,
 * window, work and gate. {@link dev.graunt.topology.OfflineRefresh} runs the same work and gate without Kafka.
 */
@NullMarked
package dev.graunt.topology;

import org.jspecify.annotations.NullMarked;
