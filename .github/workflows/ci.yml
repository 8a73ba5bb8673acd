name: CI

on:
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  # Everything, with Debian's tools as the references.
  full:
    runs-on: ubuntu-latest
    container: node:20-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
        with:
          path: main
          persist-credentials: false
      # The conformance data belongs to others, so it lives in a repository of its own, which this variable names.
      - if: vars.SHARED_REPOSITORY != ''
        uses: actions/checkout@v4
        with:
          repository: ${{ vars.SHARED_REPOSITORY }}
          path: shared
          persist-credentials: false
      - if: vars.SHARED_REPOSITORY == ''
        run: |
          echo "::warning::The variable SHARED_REPOSITORY is not set, so the conformance suites are skipped."
          echo "CUBES_MAY_SKIP=shared" >> "$GITHUB_ENV"
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - run: main/.ci/run

  # As a newcomer runs it, with only Node and npm.
  plain:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    strategy:
      matrix:
        node: [22, 24]
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
      - run: env -u CI npm run test:all
