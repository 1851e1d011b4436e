# What the robot is doing.

uint8 STATE_WAITING=0       # for odometry, the vehicle, or a mission that it can accept
uint8 STATE_IDLE=1          # there is no station
uint8 STATE_TRAVELLING=2
uint8 STATE_HOLDING=3
uint8 STATE_BLOCKED=4       # every station is set aside
uint8 STATE_PAUSED=5
uint8 STATE_TAKEN_OVER=6    # by a pilot, a failsafe or another node, until patrol/resume
uint8 STATE_RECALLED=7      # sent home by patrol/return_home, until patrol/resume
uint8 STATE_LOW_BATTERY=8   # sent home, until charged
uint8 STATE_OFF_HOURS=9     # sent home, until the mission's hours begin

std_msgs/Header header
uint8 state
string message            # the same in plain words, with the reason
string station            # of the visit under way or interrupted; may be empty
float64 held_s            # time watched there so far
float64 hold_remaining_s  # 0 when the hold has no end
uint64 rounds             # finished since the node started
