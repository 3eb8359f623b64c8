/** The HTTP routes and who may use them. {@link dev.graunt.monitoring.api.ApiServer} lists them. */
@NullMarked
package dev.graunt.monitoring.api;

import org.jspecify.annotations.NullMarked;
