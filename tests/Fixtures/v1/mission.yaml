# A version-1 mission that uses nearly every key. Every later release must read it, so it never changes.
version: 1
frame: map
origin: {lat: 47.3975, lon: 8.5450}
stations:
  - {name: feeder, x: 12.0, y: 3.5, yaw: 90deg, rate: 120/h}
  - {name: pond, x: 40, y: -8, z: 15, rate: 1/min, hold: {max: 20min}}
  - {name: gate, lat: 47.3977, lon: 8.5456}
  - {name: shed, x: 5, y: 20, rate: 3/day, enabled: false}
travel: {speed: 2, climb_speed: 1, stop_cost: 2s}
order: shortest
policy: {kind: cyclic, objective: delay}
hold: {min: 10s, max: 1h}
learning: {enabled: true}
home: {x: 0, y: 0}
altitude: 10
endurance: 3h
events: {merge: 2s}
hours: {from: "00:01", to: "00:00", zone: Europe/Zurich}
sensor: {radius: 3}
geofence:
  polygon: [{x: -20, y: -30}, {x: 80, y: -30}, {x: 80, y: 50}, {x: -20, y: 50}]
  min_z: 0
  max_z: 40
