# Each satellite's id, and a pattern for its name in product files (lower case, no spaces or hyphens).
satellites:
  jason-1: jason1
  jason-2: jason2|ostm
  jason-3: jason3
layouts: [jason-flat, jason-grouped, grouped-1hz]
topex_by_default: true
altitude_km: 1344
modes:
  - mode: lrm
    gates: 104
    gate_ns: 3.125
    reference_gate: 31
    bandwidth_mhz: 320
    beamwidth_deg: 1.29
    looks: 90
    margins: [4, 4]
    noise_floor: 0.001
    ice1_threshold: 0.3
    sigma0_offset_db: 0
