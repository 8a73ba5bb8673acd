packages:
  - packages/*
  - examples/*
  - tools/api
onlyBuiltDependencies: []
ignoredBuiltDependencies:
  - esbuild
  - msgpackr-extract
# Lets tests and tools import any package by name. Source imports are held to the arrows by check-arrows.js.
publicHoistPattern:
  - "@cubes/*"
# The root manifest lists these for npm alone, when it installs the repository: see tools/release/prepare.js.
ignoredOptionalDependencies:
  - "@cubes/*"
