/** What a refresh is, apart from where it runs. {@code data} keeps the cells and starts a refresh, {@code plan} lists
 * and runs its jobs, and {@code gate} decides whether its scale goes live. They keep their {@code state} in a store and
 * tell an {@code output} what happens; the caller supplies both. {@link dev.graunt.refresh.OfflineRefresh} is the smallest such caller. */
@NullMarked
package dev.graunt.refresh;

import org.jspecify.annotations.NullMarked;
