# What the fleet node wants of one robot. It is repeated every second, and says the whole of it each time, so that any may be lost.

string fleet            # new for each start of the fleet node
uint64 serial           # grows with each change; the robot acts on a serial once, and repeats it in its Holding
string session          # of the Holding that this answers
float64 answers_s       # that Holding's sent_s, from which the lease runs
float64 lease_s         # 0 for none
string[] granted        # the robot is to patrol these
string[] kept           # and these, only if it holds them already
StationLesson[] lessons # what has been learned of the granted stations that it does not hold yet
Site site
