# docs/products.md explains the keys. Of several formulas the first that the file can give is used.
order: 1
time: time_20hz
slow_time: time
rate: 20
rows_of_seconds: true
topex_by_default: true
coast_stops_at_zero: true
shore_doubt_m: 0 # its mask has only one code a second
surfaces: [ocean, inland-water, ice, land]
fields:
  latitude: lat_20hz
  longitude: lon_20hz
  altitude: alt_20hz
  waveform: waveforms_20hz_ku
  tracker_range: tracker_20hz_ku
  doppler: doppler_corr_ku
  scale_db: scaling_factor_20hz_ku
  coast_m: rad_distance_to_land
  surface: surface_type
  agency_range: range_20hz_ku
  agency_swh: swh_20hz_ku
  agency_sigma0: sig0_20hz_ku
  dry: model_dry_tropo_corr
  wet_model: model_wet_tropo_corr
  wet_radiometer: rad_wet_tropo_corr
  iono_model: iono_corr_gim_ku
  iono_unfiltered: iono_corr_alt_ku
  ssb: sea_state_bias_ku
  solid_tide: solid_earth_tide
  pole_tide: pole_tide
  load_tide: [load_tide_sol1, load_tide_sol2]
  ocean_tide:
    - ocean_tide_sol1 - load_tide_sol1? + ocean_tide_non_equil?
    - ocean_tide_sol2 - load_tide_sol2? + ocean_tide_non_equil?
  dac: inv_bar_corr + hf_fluctuations_corr?
  mss: [mean_sea_surface, mean_sea_surface_sol1]
  geoid: geoid
when:
  agency_unused: range_used_20hz_ku = 1
