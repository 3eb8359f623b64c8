/**
 * The embedded schema registry. {@link dev.graunt.app.registry.EmbeddedRegistry} answers the calls that Confluent's
 * clients make, {@code Subjects} holds the rules, and {@code SchemaLog} keeps the contents in a Kafka topic.
 */
@NullMarked
package dev.graunt.app.registry;

import org.jspecify.annotations.NullMarked;
