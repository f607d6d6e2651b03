# What rads2nc writes, with the variables that the user chose.
order: 21
missions: any
recognised_by: sla
time: time
rate: 1
fields:
  latitude: lat
  longitude: lon
  anomaly: sla
  dac: [dac, inv_bar, inv_bar_mog2d]
  ocean_tide: tide_ocean
  coast_m: dist_coast
  elevation: topo
  agency_swh: [swh, swh_ku]
  agency_sigma0: [sig0, sig0_ku]
