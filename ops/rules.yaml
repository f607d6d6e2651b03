# Prometheus rules, for targets scraped as job="strandline". docs/operations.md says what to do about each.
groups:
  - name: strandline
    rules:
      - alert: StrandlineDown
        expr: up{job="strandline"} == 0 or strandline_ready == 0
        for: 5m
        labels: {severity: critical}
        annotations: {summary: "{{ $labels.instance }} is down or not ready"}
      - alert: StrandlineNoData
        expr: time() - max by (mission) (max_over_time(strandline_last_height_timestamp_seconds[7d])) > 6 * 3600
        labels: {severity: warning}
        annotations: {summary: "No height from {{ $labels.mission }} for six hours"}
      - alert: StrandlineNoDataAtAll
        expr: absent_over_time(strandline_last_height_timestamp_seconds[6h])
        labels: {severity: warning}
        annotations: {summary: No height from any mission for six hours}
      - alert: StrandlineLag
        expr: max(min_over_time(strandline_lag_records[15m])) > 100000 or max(min_over_time(strandline_store_lag_records[15m])) > 100000
        labels: {severity: warning}
        annotations: {summary: Processing has been behind for 15 minutes}
      - alert: StrandlineRejects
        expr: sum by (kind) (increase(strandline_rejected_total[1h])) > 5
        labels: {severity: warning}
        annotations: {summary: "Input of kind {{ $labels.kind }} is being refused"}
      - alert: StrandlineSubscriberFailing
        expr: strandline_webhook_failing == 1
        for: 10m
        labels: {severity: critical}
        annotations: {summary: "Alerts do not reach {{ $labels.subscriber }}"}
      - alert: StrandlineDiskLow
        expr: strandline_disk_free_bytes < 5e9
        for: 10m
        labels: {severity: warning}
        annotations: {summary: "Less than 5 GB is free on {{ $labels.instance }}"}
