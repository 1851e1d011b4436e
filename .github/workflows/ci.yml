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
