/** The commands {@code forecast} and {@code backtest}. */
@NullMarked
package dev.graunt.app.forecast;

import org.jspecify.annotations.NullMarked;
