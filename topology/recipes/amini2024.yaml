# Amini et al. (2024), their best variant. Stations use the heights within 2 km of their centre.
name: amini2024
version: 1
retracker: logistic-numeric
repair: none
level: line-median
