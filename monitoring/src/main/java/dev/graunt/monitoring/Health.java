package dev.graunt.monitoring;

/**
 * How the topology beside a monitor is doing.
 *
 * @param up whether it is running
 * @param state one word, such as Kafka Streams' state
 * @param reason why it is not running, in a sentence; may be empty
 */
public record Health(boolean up, String state, String reason) {}
