# The answer to a StationUpdate. An accepted one is answered once it is safe in the log.

builtin_interfaces/Time stamp
string id
bool accepted
string message   # what was done, or why it was refused
