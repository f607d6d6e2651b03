# Passaro et al. (2014), recalled.
name: ales
version: 1
retracker: ales
repair: none
level: median
