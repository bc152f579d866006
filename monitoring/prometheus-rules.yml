groups:
  - name: replan
    rules:
      - alert: ReplanNotReady
        expr: absent(replan_ready == 1)
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: 'No instance of Replan is processing events.'
      - alert: ReplanSolveFailing
        expr: max by (network) (replan_revision) > max by (network) (replan_plan_revision)
        for: 15m
        labels: {severity: critical}
        annotations:
          summary: 'The latest solve of {{ $labels.network }} failed, and an older plan stands.'
      - alert: ReplanSolveStuck
        expr: max by (network) (replan_solving) == 1 and max by (network) (changes(replan_revision[30m])) == 0
        for: 30m
        labels: {severity: critical}
        annotations:
          summary: '{{ $labels.network }} has waited half an hour for a plan.'
      - alert: ReplanStreamSilent
        expr: min by (network, feed) (replan_feed_age_seconds{feed!="disruption"}) > 2 * 86400
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: '{{ $labels.network }} has had no {{ $labels.feed }} event for two days.'
      - alert: ReplanDeadLetters
        expr: max(replan_dead_letters_last_hour) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: 'Events were refused in the last hour. The Data page has the reasons.'
      - alert: ReplanApprovalsWaiting
        expr: max by (network) (replan_orders_awaiting_approval) > 0
        for: 8h
        labels: {severity: info}
        annotations:
          summary: '{{ $labels.network }} has had orders awaiting approval for eight hours.'
