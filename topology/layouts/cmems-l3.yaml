# Copernicus Marine's along-track anomalies.
order: 20
missions: any
recognised_by: [sla_unfiltered, sla_filtered]
time: time
rate: 1
attributes:
  baseline: product_version
timeliness:
  nrt: \bNRT\b
fields:
  latitude: latitude
  longitude: longitude
  anomaly: [sla_unfiltered, sla_filtered]
  dac: dac
  ocean_tide: ocean_tide + internal_tide?
  pass: track
