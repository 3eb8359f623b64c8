package dev.graunt.monitoring.journal;

import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** A committed record, not yet decoded. A null value deletes its key. */
@SuppressWarnings("ArrayRecordComponent") // Entries pass through once and are never compared.
public record Entry(Position position, String key, byte @Nullable [] value, Headers headers) {}
