# A grouped Level 2 file with its 1 Hz groups only. What is not given here is as in jason-grouped.
order: 8
like: jason-grouped
time: data_01/time
rate: 1
fields:
  latitude: data_01/latitude
  longitude: data_01/longitude
  altitude: [data_01/gps_altitude, data_01/altitude] # the orbit of a plain OGDR can be 0.8 m worse
  agency_range: data_01/ku/range_ocean
  agency_swh: data_01/ku/swh_ocean
  agency_sigma0: data_01/ku/sig0_ocean
