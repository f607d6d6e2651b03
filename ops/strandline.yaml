# Example settings; docs/settings.md lists every key. Relative paths count from this file.
data_dir: /var/lib/strandline
stations: stations.geojson
recipe: coastal
# mirror: /var/lib/strandline-downloads # as strandline-fetch.service fills it

http:
  port: 8080
  # To listen elsewhere than on loopback, also set STRANDLINE_HTTP_TOKEN.
  host: 127.0.0.1

retention:
  waveform_days: 7
  height_days: 30

alerts:
  sender: sea.example.org
  status: exercise # actual, once the thresholds have been checked

# Without a cluster, `run` starts a broker of its own.
# kafka:
#   bootstrap_servers: kafka-1.example.org:9093,kafka-2.example.org:9093
#   replication: 3
#   properties:
#     security.protocol: SASL_SSL
#     sasl.mechanism: SCRAM-SHA-512
#     sasl.jaas.config: org.apache.kafka.common.security.scram.ScramLoginModule required username="strandline" password="${KAFKA_PASSWORD}";

# mail: {host: smtp.example.org, user: sea, password: "${MAIL_PASSWORD}", from: sea@example.org}
# subscribers:
#   - {name: duty-officer, mail: duty@example.org, statuses: [actual]}
#   - {name: watch-room, chat: "${CHAT_HOOK}"}
#   - name: harbour
#     url: https://harbour.example.org/hooks/sea
#     secret: ${HARBOUR_SECRET}
#     stations: [Egmond]
#     min_severity: moderate
