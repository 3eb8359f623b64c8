/**
 * The HTTP API, the dashboard, metrics, health and the webhook. They read Graunt's topics and nothing else, so any
 * instance answers for every series. Start with {@link dev.graunt.monitoring.Monitor}.
 */
@NullMarked
package dev.graunt.monitoring;

import org.jspecify.annotations.NullMarked;
