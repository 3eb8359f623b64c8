# Metrics that come from the topics are the same on every instance, so the rules take their maximum, not their sum.
groups:
  - name: graunt-service
    rules:
      - alert: GrauntDown
        expr: up{job="graunt"} == 0 or absent(up{job="graunt"})
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: Prometheus cannot scrape Graunt.
      - alert: GrauntUnhealthy
        expr: graunt_healthy == 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: The topology is not running, or the topics cannot be read. /health gives the reason.
      - alert: GrauntStalled
        expr: graunt_stalled == 1
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: The topology makes no progress; the cause is {{ $labels.cause }}.
      - alert: GrauntRestarting
        expr: increase(graunt_topology_restarts_total[15m]) > 0
        labels: { severity: warning }
        annotations:
          summary: The topology was started again after a failure or a stall. The log has the cause.
      - alert: GrauntSlowRefreshes
        expr: histogram_quantile(0.95, max by (le) (rate(graunt_release_to_scale_seconds_bucket[1h]))) > 300
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: One refresh in twenty takes over five minutes. More threads or instances share the work.
      - alert: GrauntRefreshOverdue
        expr: max(graunt_running_age_seconds) > 3600
        labels: { severity: critical }
        annotations:
          summary: A refresh started over an hour ago and has not ended. Its series keeps the scale before it.
      - alert: GrauntUnreadableRecords
        expr: max(increase(graunt_unreadable_records_total[1h])) > 0
        labels: { severity: critical }
        annotations:
          summary: An output record cannot be decoded, so the API may lack a refresh or an alert.
      - alert: GrauntWebhookFailing
        # One alert fails six times in its first minute, so a receiver's restart need not count.
        expr: sum(increase(graunt_webhook_alerts_total{outcome="failed"}[1h])) > 0 or max(increase(graunt_webhook_retries_total[10m])) > 6
        labels: { severity: warning }
        annotations:
          summary: The webhook's receiver has not taken an alert.
  - name: graunt-scales
    rules:
      - alert: GrauntScaleHeld
        expr: max(graunt_held_scales) > 0
        labels: { severity: warning }
        annotations:
          summary: A scale awaits a decision. The dashboard gives the reasons.
      - alert: GrauntDecisionOverdue
        expr: max(graunt_held_age_seconds) > 7 * 86400
        labels: { severity: critical }
        annotations:
          summary: A scale has been held for over a week, and valuations still use the one before it.
      - alert: GrauntRefreshFailed
        expr: max(graunt_failed_series) > 0
        labels: { severity: critical }
        annotations:
          summary: The latest refresh of a series made no scale.
      - alert: GrauntDeadLetters
        expr: max(increase(graunt_dead_letters_total[1h])) > 0
        labels: { severity: warning }
        annotations:
          summary: Input records could not be used. graunt dead-letters lists them.
      - alert: GrauntReleaseNotTaken
        expr: max by (outcome) (increase(graunt_releases_total{outcome=~"invalid|stalled"}[1h])) > 0
        labels: { severity: warning }
        annotations:
          summary: A release was {{ $labels.outcome }} and has not taken effect.
      - alert: GrauntDataStale
        expr: max(graunt_data_age_seconds) > 450 * 86400
        labels: { severity: warning }
        annotations:
          summary: A series has had no new data for 15 months.
