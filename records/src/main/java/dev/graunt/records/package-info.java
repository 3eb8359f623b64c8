/** The values of the engine and of a refresh as the topics' Avro records, and back. It decides nothing. */
@NullMarked
package dev.graunt.records;

import org.jspecify.annotations.NullMarked;
