/** {@code graunt check}: the service's checks on files, for one refresh or for a replay of history. */
@NullMarked
package dev.graunt.app.check;

import org.jspecify.annotations.NullMarked;
