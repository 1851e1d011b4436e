# What happens to one station. A field that is empty, or a rate of 0, leaves that value as it is.

string ADD=add
string SET=set
string REMOVE=remove
string ENABLE=enable
string DISABLE=disable

string action
string name

# At most one of these two: [x, y] in metres in the mission's frame, or [lat, lon] in degrees.
float64[] position
float64[] lat_lon

# Each of these holds one number or none. A third number in position or lat_lon also gives z.
float64[] z            # metres above home
float64[] yaw          # radians
float64[] hold_min_s   # [0] lifts the station's own limit
float64[] hold_max_s   # [0] lifts the station's own limit

# A new first guess. Learning at this station starts again from it.
float64 rate_per_hour

# For add: the station after which it is listed. Empty lists it last.
string after

# For a mission with legs: the time from the station before, and to the one after.
# For a mission with a matrix: the time from, and to, each other station in the listed order.
float64[] travel_to_s
float64[] travel_from_s
