# What has been learned of a station, for another robot to go on from.

string name
float64 stated_per_hour     # the mission's rate that learning began with, or 0; a lesson on any other is out of date
float64 planned_per_hour    # the rate to plan with
float64 guess_per_hour
float64 events              # the evidence since the rate last changed
float64 watched_s
float64 dispersion
float64 quiet_s             # time watched since the last event
int64 events_ever
int64 visits_with_events
float64 studied_s           # all the time that has taught it, on any robot
