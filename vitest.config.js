export default {
  test: {
    include: ['test/**/*.test.js'],
    // By default one core is left free, which halves the speed on a machine with two.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
};
