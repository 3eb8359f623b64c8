# Graunt on Apache Kafka and Confluent's Schema Registry, with Prometheus and Grafana. See docs/install.md.
# Every port is on loopback, because Kafka, the registry, Prometheus and Grafana ask for no credentials here.
services:
  kafka:
    image: apache/kafka:4.4.0
    restart: unless-stopped
    ports:
      - "127.0.0.1:9092:9092"
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_INTER_BROKER_LISTENER_NAME: CONTAINERS
      KAFKA_LISTENERS: HOST://:9092,CONTAINERS://:19092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://localhost:9092,CONTAINERS://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,CONTAINERS:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      # A stop of more than a week must not lose the service's place in its input.
      KAFKA_OFFSETS_RETENTION_MINUTES: 52560000
      # One node has no replica to stand in for a flush.
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: 1
    volumes:
      - kafka:/var/lib/kafka/data
    healthcheck:
      test: ["CMD", "/opt/kafka/bin/kafka-broker-api-versions.sh", "--bootstrap-server", "localhost:9092"]
      interval: 20s
      timeout: 15s
      start_period: 60s
    stop_grace_period: 60s

  schema-registry:
    image: confluentinc/cp-schema-registry:8.0.0
    restart: unless-stopped
    depends_on:
      kafka:
        condition: service_healthy
    ports:
      - "127.0.0.1:8081:8081"
    environment:
      SCHEMA_REGISTRY_HOST_NAME: schema-registry
      SCHEMA_REGISTRY_LISTENERS: http://0.0.0.0:8081
      SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS: kafka:19092
      SCHEMA_REGISTRY_KAFKASTORE_TOPIC_REPLICATION_FACTOR: 1
    healthcheck:
      test: ["CMD", "bash", "-c", ": </dev/tcp/localhost/8081"]
      interval: 10s
      timeout: 5s
      start_period: 90s

  # Makes the HTTP API's token at the first start, for Graunt and for Prometheus.
  token:
    image: busybox:1.37
    command:
      - sh
      - -c
      - test -s /secrets/graunt_token || head -c 32 /dev/urandom | sha256sum | cut -c 1-48 >/secrets/graunt_token
    volumes:
      - secrets:/secrets

  graunt:
    build: .
    restart: unless-stopped
    depends_on:
      schema-registry:
        condition: service_healthy
      token:
        condition: service_completed_successfully
    command:
      - serve
      - --data=/var/lib/graunt/data
      - --bind=0.0.0.0
      - --token-file=/run/secrets/graunt_token
      - --log-to-console
    ports:
      - "127.0.0.1:8080:8080"
    environment:
      GRAUNT_BOOTSTRAP_SERVERS: kafka:19092
      GRAUNT_SCHEMA_REGISTRY: http://schema-registry:8081
    volumes:
      - graunt:/var/lib/graunt
      - secrets:/run/secrets:ro
    # The health check is the Dockerfile's.
    stop_grace_period: 40s

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    depends_on:
      token:
        condition: service_completed_successfully
    ports:
      - "127.0.0.1:9090:9090"
    volumes:
      - ./monitoring/prometheus:/etc/prometheus:ro
      - prometheus:/prometheus
      - secrets:/run/secrets:ro
    healthcheck:
      test: ["CMD", "wget", "-q", "-O", "/dev/null", "http://127.0.0.1:9090/-/ready"]
      interval: 15s
      timeout: 5s
      start_period: 30s

  grafana:
    image: grafana/grafana:12.1.0
    restart: unless-stopped
    depends_on:
      prometheus:
        condition: service_healthy
    ports:
      - "127.0.0.1:3000:3000"
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_AUTH_ANONYMOUS_ORG_ROLE: Viewer
      GF_SECURITY_DISABLE_INITIAL_ADMIN_CREATION: "true"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /var/lib/grafana/dashboards/graunt.json
    volumes:
      - ./monitoring/grafana/provisioning:/etc/grafana/provisioning:ro
      - ./monitoring/grafana/dashboards:/var/lib/grafana/dashboards:ro
      - grafana:/var/lib/grafana
    healthcheck:
      test: ["CMD", "wget", "-q", "-O", "/dev/null", "http://127.0.0.1:3000/api/health"]
      interval: 15s
      timeout: 5s
      start_period: 60s

volumes:
  kafka:
  secrets:
  graunt:
  prometheus:
  grafana:
