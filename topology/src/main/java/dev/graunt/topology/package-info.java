/** The Kafka Streams topology, which stores, routes and publishes for {@code dev.graunt.refresh}. {@link
 * dev.graunt.topology.GrauntTopology} wires the stages, one package each: intake, window, work and gate. */
@NullMarked
package dev.graunt.topology;

import org.jspecify.annotations.NullMarked;
