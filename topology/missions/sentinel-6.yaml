satellites:
  sentinel-6a: sentinel6a|sntnl6a|^s6a|freilich
  sentinel-6b: sentinel6b|sntnl6b|^s6b
layouts: [sentinel-6-l1b, sentinel-6-l2, jason-grouped, grouped-1hz]
altitude_km: 1344
modes:
  - mode: lrm
    gates: 256
    gate_ns: 2.5316456
    reference_gate: 128
    bandwidth_mhz: 320
    beamwidth_deg: 1.33
    looks: 100 # assumed: the pulses are correlated
    margins: [12, 12]
    noise_floor: 0.001
    ice1_threshold: 0.3
    sigma0_offset_db: 0
  - mode: sar
    gates: 512
    gate_ns: 1.2658228
    reference_gate: 256
    bandwidth_mhz: 320
    beamwidth_deg: 1.33
    looks: 200 # as the test product's tail scatters
    margins: [20, 252] # in its usual mode the satellite sends only the first half of the window
    noise_floor: 0.003
    ice1_threshold: 0.8
    doppler: {carrier_ghz: 13.575, pulse_rate_hz: 9177.5, burst_pulses: 64, burst_interval_s: 0.00719, speed_m_s: 6979, looks_each_side: 235}
orbit:
  inclination_deg: 66.04
  cycle_days: 9.9156428
  passes: 254
  nodal_days: 10
  tracks:
    sentinel-6a: {from: 2020-12-18, crossing: "2020-12-27T08:33:32Z", cycle: 5, pass: 1, longitude: 99.92}
    sentinel-6b: {from: 2025-12-25, crossing: "2025-12-25T20:02:54Z", cycle: 5, pass: 1, longitude: 99.92} # as planned
