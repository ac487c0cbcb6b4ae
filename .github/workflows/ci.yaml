name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - uses: mamba-org/setup-micromamba@v2
      - run: .ci/run
        env:
          TIMETABLE_BROWSER: /usr/bin/google-chrome
          # This machine has Docker, so those tests must run. It lacks the benchmark data and the third-party schemas.
          MAY_SKIP: "The benchmark data is not in|The schemas are not in"

  images:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - name: Build each image, and see that it starts and asks for auth
        run: |
          for service in Instances Ordering Construction Improvement Evolution Retrieval Pipeline Portal; do
            image="timetabling-${service,,}"
            docker build --file deploy/Dockerfile --build-arg "SERVICE=$service" --tag "$image" .
            (docker run --rm --read-only --tmpfs /tmp "$image" 2>&1 || true) | grep "No auth is configured"
          done
