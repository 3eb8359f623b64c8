/** What a refresh keeps, and where. The names of the records' components are part of the stored format. */
@NullMarked
package dev.graunt.refresh.state;

import org.jspecify.annotations.NullMarked;
