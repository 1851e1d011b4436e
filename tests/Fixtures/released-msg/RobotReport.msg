# What a robot tells its fleet node: every second, and at once when its stations change.

Holding holding
Status status
geometry_msgs/Point position   # in the mission's frame; NaN when unknown
float64 yaw
float64 battery                # from 0 to 1; NaN when unknown
string[] warnings
Plan plan                      # with only the stations that it holds
StationRate[] rates            # of the stations that it holds or has watched; the counts are its own
StationLesson[] lessons        # of the same
