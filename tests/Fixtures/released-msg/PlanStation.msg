uint8 STATE_ACTIVE=0
uint8 STATE_DISABLED=1
uint8 STATE_SET_ASIDE=2   # it could not be reached, and is tried again later

string name
uint8 state
geometry_msgs/Point position   # NaN while it cannot be placed in the frame
float64 rate_per_hour          # the rate that is planned with
float64 expected_delay_s       # 0 unless active
float64 share                  # of all events seen; 0 unless active
