string station
float64 hold_s          # the mean stay
string[] also_watched
