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
