# Three rovers share twelve places in a nature reserve: the world of `rospatrol demo --robots 3` and of fleet.launch.py.
version: 1
stations:
  - {name: feeder, x: 20, y: 10, rate: 900/h}
  - {name: pond, x: 110, y: -10, rate: 240/h}
  - {name: barn, x: 10, y: 90, rate: 420/h}
  - {name: orchard, x: 95, y: 70, rate: 150/h}
  - {name: reeds, x: 270, y: -5, rate: 120/h}
  - {name: weir, x: 360, y: 15, rate: 480/h}
  - {name: oak, x: 350, y: 100, rate: 600/h}
  - {name: hide, x: 255, y: 75, rate: 300/h}
  - {name: meadow, x: 110, y: 185, rate: 180/h}
  - {name: hedge, x: 185, y: 140, rate: 720/h}
  - {name: copse, x: 255, y: 190, rate: 200/h}
  - {name: tower, x: 180, y: 235, rate: 360/h}
travel: {speed: 2}
home: {x: 180, y: 60}    # for any further robot
endurance: 20min
recharge: {swap: 1min}
robots:
  - {name: west, home: {x: -10, y: 45}}
  - {name: east, home: {x: 390, y: 55}}
  - {name: north, home: {x: 140, y: 245}, speed: 3, endurance: 15min}
