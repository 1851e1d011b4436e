# The stations that a robot of a fleet holds. It is published once that is safe in the robot's log.

string session      # new for each start of the robot's node
float64 sent_s      # on a steady clock of its own
string fleet        # of the last Assignment that it acted on
uint64 serial
float64 lease_s     # 0 for none
string out_because  # why it can do no work; empty when it can
bool leaving        # the node is shutting down
string[] stations
string[] pinned     # those that it might take up again after a restart, since its log cannot be written
string[] declined   # those that it cannot patrol
Site site
