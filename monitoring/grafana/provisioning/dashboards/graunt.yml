apiVersion: 1

providers:
  - name: graunt
    type: file
    options:
      path: /var/lib/grafana/dashboards
