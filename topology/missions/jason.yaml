# Each satellite's id, and a pattern for its name in product files (lower case, no spaces or hyphens).
satellites:
  jason-1: jason1
  jason-2: jason2|ostm
  jason-3: jason3
layouts: [jason-flat, jason-reduced, jason-grouped, grouped-1hz]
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
editing:
  brightest_db: 29
  darkest_db: 8.5
orbit:
  inclination_deg: 66.04
  cycle_days: 9.9156428
  passes: 254
  nodal_days: 10
  tracks:
    jason-3: # it has had no short repeat since June 2025
      - {from: 2016-02-17, until: 2022-04-07, crossing: "2016-02-17T10:56:52Z", cycle: 1, pass: 1, longitude: 99.92}
      - {from: 2022-04-25, until: 2025-01-07, crossing: "2022-04-29T05:02:49Z", cycle: 301, pass: 1, longitude: 98.51}
