// @ts-check
// The tests that `npm test` leaves to `npm run test:all`. Each is a vitest tag.
export const groups = {
  references: "Checks against outside programs and data: CDO, ecCodes, Iris, Redis, the conformance suites…",
  browsers: "Pages and libraries in real browsers",
  release: "Packing, installing and versioning the packages, and the manual's examples",
};
