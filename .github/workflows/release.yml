# Builds the sdist, and every wheel from it. A tag such as v1.2.3 also publishes them.
name: Release

on:
  push:
    tags: ["v*"]
  pull_request:
    paths: [pyproject.toml, CMakeLists.txt, "cmake/**", .github/workflows/release.yml]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  tests:
    if: github.event_name == 'push'
    uses: ./.github/workflows/tests.yml

  sdist:
    runs-on: ubuntu-24.04
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - run: pipx run build --sdist
      - run: pipx run twine check --strict dist/*
      - name: The tag is the version
        if: github.event_name == 'push'
        run: ls "dist/ferrolith-${GITHUB_REF_NAME#v}.tar.gz"
      - uses: actions/upload-artifact@v6
        with:
          name: dist-source
          path: dist/*.tar.gz
          if-no-files-found: error

  wheels:
    name: Wheels for ${{ matrix.name }}
    needs: sdist
    runs-on: ${{ matrix.os }}
    timeout-minutes: 120
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: manylinux_x86_64, os: ubuntu-24.04 }
          - { name: musllinux_x86_64, os: ubuntu-24.04 }
          - { name: manylinux_aarch64, os: ubuntu-24.04-arm }
          - { name: musllinux_aarch64, os: ubuntu-24.04-arm }
          - { name: macosx_x86_64, os: macos-15-intel }
          - { name: macosx_arm64, os: macos-15 }
          - { name: win_amd64, os: windows-2025 }
    steps:
      - uses: actions/download-artifact@v7
        with:
          name: dist-source
          path: source
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: python -m pip install "cibuildwheel~=4.4.0"
      # The settings and the smoke test are read from the current folder.
      - run: tar -xzf source/*.tar.gz --strip-components=1
        shell: bash
      - run: python -m cibuildwheel --output-dir wheelhouse
        env:
          CIBW_BUILD: cp*-${{ matrix.name }}
      - uses: actions/upload-artifact@v6
        with:
          name: dist-${{ matrix.name }}
          path: wheelhouse/*.whl
          if-no-files-found: error

  publish:
    if: github.event_name == 'push'
    needs: [tests, sdist, wheels]
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    environment: pypi
    permissions:
      id-token: write # trusted publishing: no token is stored
    steps:
      - uses: actions/download-artifact@v7
        with:
          pattern: dist-*
          path: dist
          merge-multiple: true
      - uses: pypa/gh-action-pypi-publish@release/v1
