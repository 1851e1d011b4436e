# What the services patrol/pause, resume, skip and return_home do, for a caller that cannot reach them: a service call does not pass
# between DDS vendors, and a topic does. It is answered with an UpdateResult on patrol/command_results.

string PAUSE=pause
string RESUME=resume
string SKIP=skip
string RETURN_HOME=return_home

string id     # comes back in the answer
string name   # one of the above
