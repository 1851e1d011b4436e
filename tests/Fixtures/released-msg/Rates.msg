# What has been seen and learned. Counts are published once they are safe in the log.

builtin_interfaces/Time stamp
StationRate[] stations
