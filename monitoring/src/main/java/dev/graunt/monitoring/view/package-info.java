/**
 * What monitoring knows. {@link dev.graunt.monitoring.view.Views} keeps summaries and offsets in memory, and {@link
 * dev.graunt.monitoring.view.Catalogue} fetches the large records when they are asked for.
 */
@NullMarked
package dev.graunt.monitoring.view;

import org.jspecify.annotations.NullMarked;
