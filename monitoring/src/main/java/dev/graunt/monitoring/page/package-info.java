/** The dashboard's files, and the report that packs them with their data into one. */
@NullMarked
package dev.graunt.monitoring.page;

import org.jspecify.annotations.NullMarked;
