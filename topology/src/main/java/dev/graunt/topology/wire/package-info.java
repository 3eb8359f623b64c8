/**
 * What the stages share to pass records on and to keep state. Internal records are Java records in
 * {@link dev.graunt.topology.wire.Codec}'s format; public ones go through an {@link dev.graunt.topology.wire.Outbox}.
 */
@NullMarked
package dev.graunt.topology.wire;

import org.jspecify.annotations.NullMarked;
