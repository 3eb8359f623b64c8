/** The records on Graunt's topics, generated from their Avro schemas. Start with {@link dev.graunt.PublishedScale}. */
@NullMarked
package dev.graunt;

import org.jspecify.annotations.NullMarked;
