# Where the robot is to go, and how long it is to stay.

std_msgs/Header header
string station
geometry_msgs/Pose pose
float64 hold_s            # time at the station; with a quota, the longest stay
bool hold_indefinitely    # there is nowhere else to go; hold_s is then 0
uint32 quota              # events that end the stay sooner; 0 for none
string[] also_watched     # other stations that the sensor covers from here
