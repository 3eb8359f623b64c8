# For a service that is reached as graunt:8080. Beyond loopback /metrics needs the service's token.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - rules.yml

scrape_configs:
  - job_name: graunt
    authorization:
      credentials_file: /run/secrets/graunt_token
    static_configs:
      - targets: ["graunt:8080"]
