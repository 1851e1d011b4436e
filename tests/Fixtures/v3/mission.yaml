# The mission of the version-3 log beside it, with the keys that came with that log. Every later release must read both, so they never change.
version: 1
stations:
  - {name: feeder, x: 30, y: 5, rate: 60/h, weight: 3}
  - {name: pond, x: 40, y: -20, rate: 120/h, look_at: {x: 45, y: -20}}
  - {name: gate, x: -30, y: 12, rate: 90/h}
  - {name: shed, x: -45, y: -10, rate: 60/h}
travel: {speed: 2}
policy: adaptive
endurance: {moving: 30min, holding: 2h}
recharge: {swap: 2min}
battery: {low: 25%, resume: 95%}
hours:
  - {days: mon-fri, zone: Europe/Zurich}
  - {days: weekends}
robots:
  - {name: east, home: {x: 10, y: 0}}
  - {name: west, home: {x: -10, y: 0}, speed: 1.5}
lease: 2min
