satellites:
  hy-2a: hy2a|haiyang2a|^h2a
  hy-2b: hy2b|haiyang2b|^h2b
  hy-2e: hy2e|haiyang2e|^h2e
layouts: [hy-2]
topex_by_default: true
altitude_km: 980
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
orbit: {inclination_deg: 99.34, cycle_days: 14, passes: 386, nodal_days: 14} # recalled
