packages:
  - packages/*
onlyBuiltDependencies: []
ignoredBuiltDependencies:
  - esbuild
  - msgpackr-extract
# Lets tests and tools import any package by name. Source imports are held to the arrows by check-arrows.js.
publicHoistPattern:
  - "@cubes/*"
