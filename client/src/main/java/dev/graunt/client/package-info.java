/** Publishes, configures, decides and reads, through Kafka and the registry. Start with {@link
 * dev.graunt.client.ServiceClient}. */
@NullMarked
package dev.graunt.client;

import org.jspecify.annotations.NullMarked;
