# Alert rules for trigger-monitor. They expect its scrape job to be called trigger-monitor.
groups:
  - name: trigger-monitor
    rules:
      - alert: TriggerMonitorDown
        expr: up{job="trigger-monitor"} == 0 or absent(up{job="trigger-monitor"})
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: The metrics cannot be read, so nothing is known of the daemon.
      - alert: TriggerMonitorStoreDown
        expr: monitor_store_up == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: The database does not answer, so no day is being decided.
      - alert: TriggerMonitorNotCycling
        expr: monitor_cycling == 0
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: The daemon has stopped finishing cycles. Read its log.
      - alert: TriggerMonitorAlertsUndelivered
        expr: monitor_undelivered_alerts > 0
        for: 30m
        labels: {severity: critical}
        annotations:
          summary: "{{ $value }} alerts have not reached their target. Run monitor alerts."
      - alert: TriggerMonitorSourceStale
        expr: monitor_stale_sources > 0
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: Rain is overdue from a source. Run monitor status.
      - alert: TriggerMonitorUnhealthy
        expr: monitor_problems > 0
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: The service has a problem. Run monitor status.
      - alert: TriggerMonitorDaysUndetermined
        expr: delta(monitor_undetermined_decisions[2d]) > 0
        for: 1d
        labels: {severity: warning}
        annotations:
          summary: "More and more days of {{ $labels.programme }} wait for data."
      - alert: TriggerMonitorPayoutHeld
        expr: monitor_held > 0
        labels: {severity: warning}
        annotations:
          summary: "A payout of {{ $labels.programme }} is held for missing rain."
      - alert: TriggerMonitorLimitSpent
        expr: monitor_limit_left == 0 and ignoring (currency) monitor_in_force == 1
        labels: {severity: info}
        annotations:
          summary: "{{ $labels.programme }} has used its annual limit, so a flood would pay nothing."
      - alert: TriggerMonitorPayout
        expr: increase(monitor_payouts_total[1h]) > 0
        labels: {severity: info}
        annotations:
          summary: "{{ $labels.programme }} has a new payout."
