satellites:
  saral: saral|altika
layouts: [saral]
topex_by_default: true
altitude_km: 800
modes:
  - mode: lrm
    rate: 40
    gates: 128
    gate_ns: 2.0833333
    reference_gate: 51
    bandwidth_mhz: 480
    beamwidth_deg: 0.605
    looks: 96
    margins: [12, 12]
    noise_floor: 0.001
    ice1_threshold: 0.3
    sigma0_offset_db: 0
editing:
  fewest_ranges: 33
  darkest_db: 3 # Ka band
orbit: {inclination_deg: 98.55, cycle_days: 35, passes: 1002, nodal_days: 35} # adrift since July 2016, so it has no track
