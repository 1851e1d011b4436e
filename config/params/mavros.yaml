# A PX4 or ArduPilot copter or rover, through MAVROS. docs/mavros.md explains it, and docs/vehicles.md has the first-flight checklist.
/**:
  ros__parameters:
    vehicle: mavros

    # With these off, the patrol starts when the pilot selects Offboard or Guided. With them on, the vehicle
    # can start by itself whenever the node starts, its battery has charged or the mission's hours begin.
    allow_mode_change: false
    allow_arming: false
    allow_takeoff: false

    autopilot_namespace: mavros

    odometry_timeout_s: 1.0
    executive_timeout_s: 10.0
    max_position_jump_m: 2.0
