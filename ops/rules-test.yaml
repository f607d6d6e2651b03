# promtool test rules ops/rules-test.yaml
rule_files: [rules.yaml]
evaluation_interval: 5m
tests:
  - interval: 1m
    input_series:
      - {series: 'strandline_last_height_timestamp_seconds{mission="jason-3"}', values: 0x480}
      - {series: strandline_lag_records, values: 0x60 200000x60}
      - {series: 'strandline_rejected_total{kind="file"}', values: 0x60 0+1x60}
      - {series: 'strandline_webhook_failing{subscriber="harbour"}', values: 0x60 1x60}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 55m, exp_samples: []}
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 90m
        exp_samples:
          - {labels: '{alertname="StrandlineLag"}', value: 1}
          - {labels: '{alertname="StrandlineRejects"}', value: 1}
          - {labels: '{alertname="StrandlineSubscriberFailing"}', value: 1}
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 7h
        exp_samples:
          - {labels: '{alertname="StrandlineNoData"}', value: 1}
