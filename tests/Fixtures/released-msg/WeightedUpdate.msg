# A StationUpdate that also sets weights. All of it takes effect, or none, and it is answered in the same way.

StationUpdate update      # may be empty but for its id, and cannot replace the mission
StationWeight[] weights   # set after the changes, so a new station can have one
