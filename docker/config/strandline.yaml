# Shared by the three roles. docs/settings.md lists every key.
stations: stations.csv
