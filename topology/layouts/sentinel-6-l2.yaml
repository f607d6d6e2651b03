# Sentinel-6 Level 2 keeps its 20 Hz times and positions per band. Not yet tried on an agency file.
order: 7
like: jason-grouped
time: data_20/ku/time
fields:
  latitude: data_20/ku/latitude
  longitude: data_20/ku/longitude
  altitude: data_20/ku/altitude
