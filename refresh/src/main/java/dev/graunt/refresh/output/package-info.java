/** What a refresh tells the world, and what it asks of whoever runs it. */
@NullMarked
package dev.graunt.refresh.output;

import org.jspecify.annotations.NullMarked;
