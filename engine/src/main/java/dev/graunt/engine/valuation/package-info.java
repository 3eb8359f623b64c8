/**
 * What a scale does to a valuation. A {@link dev.graunt.engine.valuation.GenerationalTable} projects a {@link
 * dev.graunt.engine.valuation.BaseTable} with a scale, and gives annuity factors and life expectancies.
 */
@NullMarked
package dev.graunt.engine.valuation;

import org.jspecify.annotations.NullMarked;
