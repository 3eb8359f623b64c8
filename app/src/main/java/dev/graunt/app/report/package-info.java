/** {@code graunt report}: the dashboard's pictures from files, in one file. */
@NullMarked
package dev.graunt.app.report;

import org.jspecify.annotations.NullMarked;
