# Version 1, with the keys that mission.yaml cannot have beside its own. It never changes.
stations: [{name: a, x: 0.5, y: 0.5}, {name: b, x: 3.5, y: 0.5}]
travel: {map: corridor/corridor.yaml, speed: 0.5, robot_radius: 10cm}
policy: periodic
