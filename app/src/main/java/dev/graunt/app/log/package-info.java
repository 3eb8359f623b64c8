/** Logging. Commands log nothing unless {@code GRAUNT_DEBUG} is set; the service opens a {@code ServiceLog}. */
@NullMarked
package dev.graunt.app.log;

import org.jspecify.annotations.NullMarked;
