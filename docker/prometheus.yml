global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [/monitoring/prometheus-rules.yml]

scrape_configs:
  - job_name: replan
    metrics_path: /q/metrics
    authorization:
      credentials_file: /token
    static_configs:
      - targets: ["planner:8080"]
