satellites:
  sentinel-6a: sentinel6a|^s6a|freilich
  sentinel-6b: sentinel6b|^s6b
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
orbit:
  inclination_deg: 66.04
  cycle_days: 9.9156428
  passes: 254
  nodal_days: 10
  tracks:
    sentinel-6a: {from: 2020-12-18, crossing: "2020-12-27T08:33:32Z", cycle: 5, pass: 1, longitude: 99.92}
    sentinel-6b: {from: 2025-12-25, crossing: "2025-12-25T20:02:54Z", cycle: 5, pass: 1, longitude: 99.92} # as planned
