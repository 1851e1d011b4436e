# The garden in rover.sdf. Events are frequent, so that a few minutes of watching show the rates being learned.
version: 1
frame: map
stations:
  - {name: feeder, x: 3, y: 0, rate: 20/min}
  - {name: pond, x: 4, y: 3.5, rate: 10/min}
  - {name: hedge, x: 0, y: 4, rate: 6/min}
  - {name: shed, x: -2.5, y: 1.5, rate: 15/min}
travel: {speed: 0.7}
home: {x: 0, y: 0}
# A small battery, so that the trip home to charge is soon seen.
endurance: 3min
recharge: 20s
