order: 3
mission: cryosat-2
recognised_by: [pwr_waveform_20_ku, window_del_20_ku]
time: time_20_ku
slow_time: time_cor_01
rate: 20
tai: true
full_range: true # 65535 is a real count
surfaces: [ocean, inland-water, ice, land]
fields:
  latitude: lat_20_ku
  longitude: lon_20_ku
  altitude: alt_20_ku
  waveform: pwr_waveform_20_ku
  tracker_range: 149896229 * window_del_20_ku # half the speed of light
  scale: echo_scale_factor_20_ku
  scale_exponent: echo_scale_pwr_20_ku
  surface: surf_type_01
  dry: mod_dry_tropo_cor_01
  wet_model: mod_wet_tropo_cor_01
  iono_model: [iono_cor_gim_01, iono_cor_01]
  solid_tide: solid_earth_tide_01
  pole_tide: pole_tide_01
  load_tide: load_tide_01
  ocean_tide: ocean_tide_01 + ocean_tide_eq_01?
  dac: hf_fluct_total_cor_01
  inverse_barometer: inv_bar_cor_01
  pitch: off_nadir_pitch_angle_str_20_ku
  roll: off_nadir_roll_angle_str_20_ku
attributes:
  pass: rel_orbit_number
when:
  degraded: flag_mcd_20_ku < 0 # its highest bit
