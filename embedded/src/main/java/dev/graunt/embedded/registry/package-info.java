/**
 * The embedded schema registry. {@link dev.graunt.embedded.registry.EmbeddedRegistry} answers the calls that Confluent's
 * clients make, {@code Subjects} holds the rules, and {@code SchemaLog} keeps the contents in a Kafka topic.
 */
@NullMarked
package dev.graunt.embedded.registry;

import org.jspecify.annotations.NullMarked;
