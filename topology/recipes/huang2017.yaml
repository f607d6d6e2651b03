# Waveform decontamination, Huang et al. (2017). The threshold is recalled.
name: huang2017
version: 1
retracker: threshold
threshold: 0.2
repair: dw-idw2
reference: coastal
level: baarda
