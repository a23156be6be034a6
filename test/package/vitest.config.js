// These tests install from the registry, which is too slow for `npm test`.
export default {
  test: { include: ['test/package/*.install.js'], testTimeout: 600_000, hookTimeout: 600_000 },
};
