# promtool test rules rules-test.yml
rule_files:
  - rules.yml

tests:
  - name: two instances that see one held scale raise one alert, which ends with the decision
    interval: 1m
    input_series:
      - { series: 'graunt_held_scales{instance="a"}', values: 0 1 1 0 }
      - { series: 'graunt_held_scales{instance="b"}', values: 0 1 1 0 }
    alert_rule_test:
      - { eval_time: 0m, alertname: GrauntScaleHeld }
      - eval_time: 2m
        alertname: GrauntScaleHeld
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: A scale awaits a decision. The dashboard gives the reasons. }
      - { eval_time: 3m, alertname: GrauntScaleHeld }

  - name: old dead letters raise nothing after a restart, and a new one does
    interval: 1m
    input_series:
      - { series: graunt_dead_letters_total, values: 40 40 stale _ 40 40 41 }
    alert_rule_test:
      - { eval_time: 5m, alertname: GrauntDeadLetters }
      - eval_time: 6m
        alertname: GrauntDeadLetters
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: Input records could not be used. graunt dead-letters lists them. }

  - name: a rebalance is not an outage
    interval: 1m
    input_series:
      - { series: graunt_healthy, values: 1 0 0 1 0x10 }
    alert_rule_test:
      - { eval_time: 2m, alertname: GrauntUnhealthy }
      - eval_time: 10m
        alertname: GrauntUnhealthy
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations:
              summary: The topology is not running, or the topics cannot be read. /health gives the reason.

  - name: a receiver's restart raises nothing, and one that stays away does long before an alert is given up
    interval: 1m
    input_series:
      - { series: graunt_webhook_retries_total, values: 0x10 4x15 10+1x5 }
    alert_rule_test:
      - { eval_time: 15m, alertname: GrauntWebhookFailing }
      - eval_time: 30m
        alertname: GrauntWebhookFailing
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: The webhook's receiver has not taken an alert. }
