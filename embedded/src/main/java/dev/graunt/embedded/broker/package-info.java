/**
 * A real single-node Kafka broker inside the process. Start at {@link dev.graunt.embedded.broker.EmbeddedBroker}. Only
 * {@code KafkaNode} and {@code HangingTransactions} use classes outside Kafka's public API, so they are what to check
 * when Kafka's version changes.
 */
@NullMarked
package dev.graunt.embedded.broker;

import org.jspecify.annotations.NullMarked;
