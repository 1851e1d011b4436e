# The fleet's mission with its live edits. Every robot stores it, so that a restarted fleet node can pick it up.

uint64 revision   # 0 until the first live edit
uint64 hash       # tells one site from another

# Both are mission files, and are empty while the other side is known to have them.
string file       # as the fleet node read it
string mission    # with the edits
