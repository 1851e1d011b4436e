# Who has which stations, twice a second.

string fleet                       # new for each start of the fleet node
builtin_interfaces/Time started    # by the wall clock
bool in_charge                     # a robot follows it
FleetRobot[] robots
string[] uncovered                 # enabled stations that no robot at work is known to hold
string[] warnings
