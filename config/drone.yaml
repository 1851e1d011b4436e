# Five places in a square kilometre, and a battery that lasts 25 minutes. Add `altitude: 30` to have the climbs and the Returns counted too.
version: 1
stations:
  - {name: copse, x: 0, y: 400, rate: 6/h}
  - {name: quarry, x: 500, y: 450, rate: 2/h}
  - {name: weir, x: 900, y: 0, rate: 12/h}
  - {name: marsh, x: 450, y: -300, rate: 20/h}
  - {name: ford, x: 100, y: -200, rate: 4/h}
travel: {speed: 8}
home: {x: 0, y: 0}
endurance: 25min
recharge: 40min
