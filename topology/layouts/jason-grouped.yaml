# Jason standards F and G, and Sentinel-6 Level 2.
order: 6
time: data_20/time
slow_time: data_01/time
slow_group: data_01
rate: 20
surfaces: [ocean, land, inland-water, land, ice, ice, land]
fields:
  latitude: data_20/latitude
  longitude: data_20/longitude
  altitude: data_20/altitude
  waveform: data_20/ku/power_waveform
  tracker_range: data_20/ku/tracker_range_calibrated
  doppler: data_01/ku/range_cor_doppler
  scale_db: data_20/ku/sig0_scaling_factor
  coast_m: [data_20/distance_to_coast, data_01/distance_to_coast]
  surface: [data_20/surface_classification_flag, data_01/surface_classification_flag]
  agency_range: data_20/ku/range_ocean
  agency_swh: data_20/ku/swh_ocean
  agency_sigma0: data_20/ku/sig0_ocean
  dry: [data_01/model_dry_tropo_cor_measurement_altitude, data_01/model_dry_tropo_cor_zero_altitude]
  wet_model: [data_01/model_wet_tropo_cor_measurement_altitude, data_01/model_wet_tropo_cor_zero_altitude]
  wet_radiometer: data_01/rad_wet_tropo_cor
  iono_model: data_01/ku/iono_cor_gim
  iono_altimeter: [data_01/ku/iono_cor_alt_filtered, data_01/iono_cor_alt_filtered]
  iono_unfiltered: [data_01/ku/iono_cor_alt, data_01/iono_cor_alt]
  ssb: data_01/ku/sea_state_bias
  solid_tide: data_01/solid_earth_tide
  pole_tide: data_01/pole_tide
  load_tide: [data_01/load_tide_fes, data_01/load_tide_sol2]
  ocean_tide:
    - data_01/ocean_tide_fes - data_01/load_tide_fes? + data_01/ocean_tide_non_eq? + data_01/internal_tide?
    - data_01/ocean_tide_sol2 - data_01/load_tide_sol2? + data_01/ocean_tide_non_eq? + data_01/internal_tide?
  dac: data_01/dac
  mss: [data_01/mean_sea_surface_cnescls, data_01/mean_sea_surface_sol1]
  geoid: data_01/geoid
when:
  agency_unused: data_20/ku/range_ocean_compression_qual = 1
