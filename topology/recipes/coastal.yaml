# The default for every mission. A recipe file may leave any key out; docs/methods.md has two more.
name: coastal
version: 1
retracker: coastal
threshold: 0.5
skewness: false
repair: adaptive
reference: weighted # for the published repair rules
level: robust
inland: false
corrections:
  dry: [model, weather]
  wet: [radiometer, model, weather, vapour]
  ionosphere: [altimeter, gim, unfiltered]
