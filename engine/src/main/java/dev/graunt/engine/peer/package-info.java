/**
 * What other populations say of the future. {@link dev.graunt.engine.peer.Peers} gives their mean death rates as
 * {@link dev.graunt.engine.peer.PeerFigures}, from nothing later than a given year.
 */
@Internal
@NullMarked
package dev.graunt.engine.peer;

import dev.graunt.engine.Internal;
import org.jspecify.annotations.NullMarked;
