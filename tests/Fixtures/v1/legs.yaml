# Version 1, with the keys that mission.yaml cannot have beside its own. It never changes.
stations: [{name: a, rate: 2}, {name: b, rate: 1/20min, hold: {min: 5}}]
travel: {legs: [9min, 90]}
policy: {kind: feedback, quota: 2, linger: 30s, patience: 1h}
learning: {enabled: false}
