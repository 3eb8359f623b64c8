/** Posts alerts to an address of the operator's. It reads the topic of alerts, so nothing upstream waits for it. */
@NullMarked
package dev.graunt.monitoring.webhook;

import org.jspecify.annotations.NullMarked;
