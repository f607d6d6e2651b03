# Lakes and reservoirs. Every station counts as inland water.
name: inland
version: 1
retracker: main-peak
threshold: 0.5
repair: none
level: densest
inland: true
corrections:
  wet: [model, weather, vapour]
  ionosphere: [gim]
