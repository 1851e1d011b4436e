# Something that a detector saw.

builtin_interfaces/Time stamp   # when it happened; zero for now
string station                  # empty for wherever the robot was at that time
string id                       # optional; a repeated id counts once
