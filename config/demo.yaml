# The world of `rospatrol demo`: six places in a nature reserve where birds come and go.
# These are the true rates, which only the simulated robot knows. The demo's patrol starts from one guess for all.
version: 1
stations:
  - {name: feeder, x: 20, y: 10, rate: 900/h}
  - {name: pond, x: 110, y: -10, rate: 240/h}
  - {name: reeds, x: 200, y: 20, rate: 120/h}
  - {name: oak, x: 190, y: 100, rate: 600/h}
  - {name: meadow, x: 100, y: 125, rate: 180/h}
  - {name: barn, x: 10, y: 90, rate: 420/h}
travel: {speed: 2}
home: {x: 0, y: 0}
endurance: 20min
recharge: {swap: 1min}
