# A ground robot that Nav2 drives. docs/nav2.md explains it.
/**:
  ros__parameters:
    vehicle: nav2

    # Keep this above Nav2's own xy_goal_tolerance (0.25 m by default), or the robot stops before it has arrived.
    arrival_tolerance_m: 0.5
    odometry_timeout_s: 1.0
