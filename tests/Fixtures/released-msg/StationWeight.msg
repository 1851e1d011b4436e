# How much a station matters.

string name
float64 weight   # its delay counts this many times; 1 is the usual
