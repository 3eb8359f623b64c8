/**
 * What a service needs to write to Graunt or read from it. {@link dev.graunt.schemas.Topics} names the topics and
 * their record types; {@link dev.graunt.schemas.AvroSerde} reads and writes them through a
 * {@link dev.graunt.schemas.SchemaRegistry}.
 */
@NullMarked
package dev.graunt.schemas;

import org.jspecify.annotations.NullMarked;
