name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        image: ["debian:12", "ubuntu:22.04", "ubuntu:24.04"]
    # Bare images, so that every run also proves that the script installs all it needs.
    container: ${{ matrix.image }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run

  native:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - run: scripts/package
      - run: apt-get install -y ./artifacts/dist/rospatrol_*_amd64.deb
      - run: ROSPATROL_PROGRAM=/opt/rospatrol/rospatrol .ci/run
      - uses: actions/upload-artifact@v4
        with:
          name: packages
          path: artifacts/dist

  gazebo:
    runs-on: ubuntu-latest
    container: ros:jazzy
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
        with:
          path: src/ros_patrol
      - name: Install
        run: |
          apt-get update
          apt-get install -y --no-install-recommends dotnet-sdk-10.0 ros-jazzy-ros-gz-sim ros-jazzy-ros-gz-bridge
          rosdep update --rosdistro jazzy
          rosdep install -y --from-paths src --ignore-src
      - name: Build and test
        shell: bash
        run: |
          source /opt/ros/jazzy/setup.bash
          colcon build
          colcon test --event-handlers console_direct+ --return-code-on-test-failure
