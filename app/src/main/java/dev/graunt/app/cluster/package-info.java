/**
 * How a command reaches Kafka and the schema registry. {@link dev.graunt.app.cluster.ClusterOptions} reads the options
 * and gives a {@link dev.graunt.client.Cluster}.
 */
@NullMarked
package dev.graunt.app.cluster;

import org.jspecify.annotations.NullMarked;
