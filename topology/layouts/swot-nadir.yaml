# SWOT's nadir altimeter at 1 Hz. Its anomaly stands in where a record lacks the wet delay.
order: 7
like: grouped-1hz
recognised_by: data_01/time
fields:
  anomaly: [data_01/ku/gps_ssha, data_01/ku/ssha]
