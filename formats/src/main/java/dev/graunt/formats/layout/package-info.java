/**
 * Finds the tables by age in a sheet, for deaths, scales and base tables alike. A {@link
 * dev.graunt.formats.layout.TableScan} finds each {@link dev.graunt.formats.layout.Header}, sets titles, notes and
 * totals aside, and hands on the rows of data.
 */
@NullMarked
package dev.graunt.formats.layout;

import org.jspecify.annotations.NullMarked;
