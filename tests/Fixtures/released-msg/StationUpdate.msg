# An edit of the running patrol. All of it takes effect, or none.

string id   # any text; it comes back in the UpdateResult

# Either changes, applied in order, or the text of a mission file that replaces the whole mission.
StationChange[] changes
string mission
