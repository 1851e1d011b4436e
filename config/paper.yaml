# The main example of Yu, Karaman and Rus, "Persistent Monitoring of Events with Stochastic Arrivals at Multiple Stations".
# It gives travel times and no positions, so it can be planned and simulated, but not driven.
version: 1
stations:
  - {name: s1, rate: 0.5/h}
  - {name: s2, rate: 1.3/h}
  - {name: s3, rate: 2.5/h}
  - {name: s4, rate: 1.2/h}
  - {name: s5, rate: 1.6/h}
  - {name: s6, rate: 0.9/h}
travel:
  legs: [0.15h, 0.25h, 0.1h, 0.3h, 0.2h, 0.2h]   # s1 to s2, s2 to s3, and so on back to s1
