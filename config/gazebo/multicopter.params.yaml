/**:
  ros__parameters:
    # Gazebo starts afresh each time, so the patrol does too. Name a file to keep a log.
    log.path: none
    flies: true
    allow_takeoff: true
