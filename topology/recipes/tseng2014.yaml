# Waveform modification, Tseng et al. (2014). The threshold is recalled.
name: tseng2014
version: 1
retracker: threshold
threshold: 0.2
repair: mw-idw
reference: offshore
level: baarda
