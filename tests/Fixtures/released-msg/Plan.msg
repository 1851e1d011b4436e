# One round of the patrol, and what to expect of it.

std_msgs/Header header
string policy
float64 period_s
float64 travel_s
float64 max_expected_delay_s
bool hold_indefinitely     # there is one stop; period_s and its hold_s are then 0
PlanVisit[] visits         # in order
PlanStation[] stations     # as listed, in the round or not
