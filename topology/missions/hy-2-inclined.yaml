satellites:
  hy-2c: hy2c|haiyang2c|^h2c
  hy-2d: hy2d|haiyang2d|^h2d
layouts: [hy-2]
topex_by_default: true
altitude_km: 960
modes:
  - mode: lrm # recalled; no file with waveforms has been seen
    gates: 128
    gate_ns: 3.125
    reference_gate: 32
    bandwidth_mhz: 320
    beamwidth_deg: 1.1
    looks: 90
    margins: [8, 8]
    noise_floor: 0.002
    ice1_threshold: 0.3
editing:
  darkest_db: 6.5
orbit: {inclination_deg: 66, cycle_days: 9.9, passes: 274, nodal_days: 10} # recalled
