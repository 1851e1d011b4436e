# Version 1, with the keys that mission.yaml cannot have beside its own. It never changes.
stations: [{name: a}, {name: b}]
travel: {matrix: [[0, 40s], [1min, 0]], speed: 18km/h}
order: listed
policy: {kind: cyclic, objective: long_gaps}
