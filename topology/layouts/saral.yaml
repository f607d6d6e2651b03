# Not yet tried on an agency file. What is not given here is as in jason-flat.
order: 2
like: jason-flat
mission: saral
time: time_40hz
rate: 40
fields:
  latitude: lat_40hz
  longitude: lon_40hz
  altitude: alt_40hz
  waveform: waveforms_40hz
  tracker_range: tracker_40hz
  doppler: doppler_corr
  scale_db: scaling_factor_40hz
  agency_range: range_40hz
  agency_swh: swh_40hz
  agency_sigma0: sig0_40hz
  iono_model: iono_corr_gim
  ssb: sea_state_bias
  ocean_tide:
    - ocean_tide_sol2 - load_tide_sol2? + ocean_tide_non_equil? + internal_tide?
    - ocean_tide_sol1 - load_tide_sol1? + ocean_tide_non_equil? + internal_tide?
  load_tide: [load_tide_sol2, load_tide_sol1]
  range_scatter: range_rms
  range_count: range_numval
  swh_scatter: swh_rms
  sigma0_scatter: sig0_rms
when:
  agency_unused: range_used_40hz = 1
  agency_bad: qual_alt_1hz_range = 1
variants:
  - if_variable: surf_class # standard F
    surfaces: [ocean, land, inland-water, land, ice, ice, land]
    fields:
      surface: surf_class
