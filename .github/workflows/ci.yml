name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  # The formatter and the linters differ between releases, so the full run has one fixed image.
  everything:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 60
    steps:
      - run: apt-get update -q && apt-get install -q -y make git ca-certificates
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$PWD"
      - run: ANALYZER_STATES=75000 bash .ci/run
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: results
          path: |
            build/verify*.json
            build/verify*.xml
            build/coverage/html

  # What a new user types, with FLINT 3 and sudo.
  fresh-ubuntu:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - run: make -j4 deps verify
      - run: make -j4 deps test
