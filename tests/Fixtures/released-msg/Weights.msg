# The stations whose weight is not 1.

StationWeight[] stations
