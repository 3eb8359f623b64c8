/**
 * The commands {@code serve} and {@code demo}. Start at {@link dev.graunt.app.service.Service}, which puts the broker,
 * the registry, the topology and monitoring together.
 */
@NullMarked
package dev.graunt.app.service;

import org.jspecify.annotations.NullMarked;
