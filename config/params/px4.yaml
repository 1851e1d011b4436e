# A multicopter with PX4, over uXRCE-DDS. docs/px4.md explains it, and docs/autopilots.md has the first-flight checklist.
/**:
  ros__parameters:
    vehicle: px4

    # With these off, the patrol starts when the pilot selects Offboard. With them on, the vehicle
    # can start by itself when the node starts with no flight unfinished, its battery has charged or the mission's hours begin.
    allow_mode_change: false
    allow_arming: false
    allow_takeoff: false

    # PX4 started with a namespace, such as px4_1, is /px4_1/fmu.
    autopilot_namespace: fmu
    px4_release: auto

    # As the autopilot's Return is set, so that the battery lasts for it.
    return:
      height_m: 30.0
      speed: 5.0

    odometry_timeout_s: 1.0
    executive_timeout_s: 10.0
    max_position_jump_m: 2.0
