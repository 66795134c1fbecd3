name: Tests

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  all-checks:
    name: Tests, linters and manual
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: .ci/run

  python:
    name: Python ${{ matrix.python }} on ${{ matrix.os }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-24.04-arm, python: "3.14" }
          - { os: macos-15, python: "3.13" }
          - { os: windows-2025, python: "3.12", cmake: -TClangCL }
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - run: pip install ".[test]"
        env:
          CMAKE_ARGS: ${{ matrix.cmake }}
      - run: pytest

  core:
    name: Core and C interface on ${{ matrix.os }} ${{ matrix.cmake }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-24.04, cmake: -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++ }
          - { os: ubuntu-24.04-arm }
          - { os: macos-15 }
          - { os: macos-15-intel }
          - { os: windows-2025 }
          - { os: windows-2025, cmake: -TClangCL }
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - run: |
          read -ra options <<<"$OPTIONS"
          .ci/embedding build "${options[@]}"
        shell: bash
        env:
          OPTIONS: ${{ matrix.cmake }}
          CMAKE_BUILD_PARALLEL_LEVEL: "3"
