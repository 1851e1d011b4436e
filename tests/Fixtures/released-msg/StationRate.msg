string name
float64 rate_per_hour   # the estimate from finished visits
float64 low_per_hour    # its 95% interval
float64 high_per_hour
uint64 events           # seen here, over all runs with this log
float64 watched_s
