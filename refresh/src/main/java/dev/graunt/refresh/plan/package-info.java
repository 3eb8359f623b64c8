/** A refresh's tasks. {@link dev.graunt.refresh.plan.Tasks} lists and runs them; each depends on its {@link
 * dev.graunt.refresh.plan.Plan} alone, so any instance may take it. */
@NullMarked
package dev.graunt.refresh.plan;

import org.jspecify.annotations.NullMarked;
