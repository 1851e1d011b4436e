# The farm in multicopter.sdf. Events are frequent, so that a few minutes of watching show the rates being learned.
version: 1
frame: map
stations:
  - {name: gate, x: 9, y: -3, rate: 20/min}
  - {name: trough, x: 10, y: 8, rate: 10/min}
  - {name: orchard, x: -1, y: 11, z: 7, rate: 6/min}
  - {name: barn, x: -8, y: 3, z: 6, rate: 15/min}
altitude: 4
travel: {speed: 2}
home: {x: 0, y: 0}
# A small battery, so that the trip home to charge is soon seen.
endurance: 4min
recharge: 20s
