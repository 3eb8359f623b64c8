/**
 * Access to the topics as bytes. A {@link dev.graunt.monitoring.journal.Follower} reads a {@link
 * dev.graunt.monitoring.journal.Journal} from its start and knows how far it has come.
 */
@NullMarked
package dev.graunt.monitoring.journal;

import org.jspecify.annotations.NullMarked;
