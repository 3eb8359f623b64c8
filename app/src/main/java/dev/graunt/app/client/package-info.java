/**
 * The commands that talk to a running service. All of them go through Kafka, under its access control, and read only
 * committed records. Start with {@link dev.graunt.client.ServiceClient}.
 */
@NullMarked
package dev.graunt.app.client;

import org.jspecify.annotations.NullMarked;
