# A rover that watches for wildlife in a garden. Positions are metres in the map frame.
version: 1
frame: map
stations:
  - {name: feeder, x: 12, y: 3.5, yaw: 90deg, rate: 12/h}
  - {name: pond, x: 40, y: -8, rate: 4/h}
  - {name: hedge, x: 22, y: 18, rate: 6/h}
  - {name: compost, x: 18, y: -14, rate: 1.5/h, hold: {max: 20min}}
  - {name: gate, x: 38, y: 12}   # no rate: it starts from the median of the others, and is learned
travel: {speed: 0.5, stop_cost: 5s}
hold: {min: 10s, max: 1h}
home: {x: 0, y: 0}
events: {merge: 30s}   # detections closer together than this are one event
