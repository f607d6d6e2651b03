order: 9
like: sentinel-3
mission: sentinel-3
recognised_by: range_ocean_01_ku
time: time_01
rate: 1
fields:
  latitude: lat_01
  longitude: lon_01
  altitude: alt_01
  agency_range: range_ocean_01_ku
  agency_swh: swh_ocean_01_ku
  agency_sigma0: sig0_ocean_01_ku
  anomaly: ssha_01_ku
when:
  agency_bad: range_ocean_qual_01_ku = 1
