# A PX4 or ArduPilot copter or rover, through MAVROS. docs/mavros.md explains it, and docs/autopilots.md has the first-flight checklist.
/**:
  ros__parameters:
    vehicle: mavros

    # With these off, the patrol starts when the pilot selects Offboard or Guided. With them on, the vehicle
    # can start by itself when the node starts with no flight unfinished, its battery has charged or the mission's hours begin.
    allow_mode_change: false
    allow_arming: false
    allow_takeoff: false

    autopilot_namespace: mavros

    # As the autopilot's Return is set, so that the battery lasts for it.
    return:
      height_m: 30.0
      speed: 5.0

    odometry_timeout_s: 1.0
    executive_timeout_s: 10.0
    max_position_jump_m: 2.0
