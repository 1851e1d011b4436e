uint8 STANDING_UNHEARD=0    # since the fleet node started
uint8 STANDING_WORKING=1
uint8 STANDING_OUT=2        # it has said that it can do no work
uint8 STANDING_SILENT=3     # it may still be patrolling, so its stations stay with it
uint8 STANDING_GONE=4       # its lease has run out, or the operator has called it absent

string name
uint8 standing
string message      # the same in plain words, or what it is doing
string[] stations   # that it holds, or may hold
