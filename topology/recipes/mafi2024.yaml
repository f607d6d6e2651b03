# Mafi, Farzaneh, Sharifi and Forootan (2024). No repair rule won at all their sites: see `strandline compare`.
name: mafi2024
version: 1
retracker: spline
repair: mw-idw
reference: weighted
level: baarda
