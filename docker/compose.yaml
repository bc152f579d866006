# export REPLAN_TOKEN=$(openssl rand -hex 24)
# docker compose -f docker/compose.yaml up --build
#
# Sign in as "admin" with that token: the dashboard is on port 8080, and Grafana on 3000.
# Needs Compose 2.23.1 or later. Kafka and the registry have no security, and listen on this machine only.
name: replan

x-replan: &replan
  image: replan:0.1.0
  restart: unless-stopped
  stop_grace_period: 45s
  cap_drop: [ALL]
  environment:
    REPLAN_KAFKA_BOOTSTRAP_SERVERS: kafka:19092
    REPLAN_KAFKA_SCHEMA_REGISTRY_URL: http://registry:8081
  healthcheck:
    test:
      - CMD
      - bash
      - -c
      - exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /q/health/ready HTTP/1.0\r\nHost:localhost\r\n\r\n' >&3 && head -n 1 <&3 | grep -q ' 200'
    interval: 5s
    start_period: 2m

services:
  kafka:
    image: apache/kafka:4.1.0
    restart: unless-stopped
    ports: ["127.0.0.1:9092:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_LISTENERS: HOST://:9092,INSIDE://:19092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://127.0.0.1:9092,INSIDE://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,INSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_OFFSETS_RETENTION_MINUTES: 525600
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, "kafka:19092"]
      interval: 15s
      start_period: 1m

  registry:
    image: confluentinc/cp-schema-registry:8.0.0
    restart: unless-stopped
    ports: ["127.0.0.1:8081:8081"]
    depends_on:
      kafka: {condition: service_healthy}
    environment:
      SCHEMA_REGISTRY_HOST_NAME: registry
      SCHEMA_REGISTRY_LISTENERS: http://0.0.0.0:8081
      SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS: kafka:19092
    healthcheck:
      test: [CMD, bash, -c, "exec 3<>/dev/tcp/127.0.0.1/8081"]
      interval: 5s
      start_period: 1m

  planner:
    <<: *replan
    build: {context: .., dockerfile: docker/Dockerfile}
    command:
      - serve
      - --host=0.0.0.0
      - --users=/users
      - --data-dir=/data
      - --solver-threads=0
      - --network=/opt/replan/examples/three-echelon
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["planner:/data"]
    configs: [users]
    depends_on:
      registry: {condition: service_healthy}

  worker:
    <<: *replan
    pull_policy: never
    command: [worker, --port=8080]
    depends_on:
      planner: {condition: service_healthy}

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    ports: ["127.0.0.1:9090:9090"]
    volumes:
      - ./prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ../monitoring:/monitoring:ro
      - prometheus:/prometheus
    configs: [token]

  grafana:
    image: grafana/grafana:12.1.0
    restart: unless-stopped
    ports: ["127.0.0.1:3000:3000"]
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${REPLAN_TOKEN}
    volumes:
      - ./grafana/datasource.yaml:/etc/grafana/provisioning/datasources/replan.yaml:ro
      - ./grafana/provider.yaml:/etc/grafana/provisioning/dashboards/replan.yaml:ro
      - ../monitoring/grafana-dashboard.json:/etc/replan/replan.json:ro

configs:
  users:
    content: admin planner,producer ${REPLAN_TOKEN:?set it to at least 16 random characters}
  token:
    content: ${REPLAN_TOKEN}

volumes:
  kafka:
  planner:
  prometheus:
