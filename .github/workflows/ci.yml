# The logic is in the scripts of `.ci`, which also run on a developer's computer.
name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
      - run: cargo test --locked

  macos:
    if: github.ref_type == 'tag'
    runs-on: macos-latest
    steps:
      - uses: actions/checkout@v7
      - run: .ci/program "$RUNNER_TEMP/ourscheme"
      - uses: actions/upload-artifact@v7
        with:
          name: macos
          path: ${{ runner.temp }}/ourscheme

  publish:
    needs: [test, macos]
    # The Linux program needs a system that is no older than the one that built it.
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v7
      - uses: actions/download-artifact@v8
        with:
          name: macos
          path: ${{ runner.temp }}
      - run: .ci/release "$RUNNER_TEMP/ourscheme"
      - run: .ci/publish "$GITHUB_REF_NAME"
        env:
          GH_TOKEN: ${{ github.token }}
