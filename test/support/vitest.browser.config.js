export default {
  test: { include: ['test/**/*.browser.js'], testTimeout: 120_000, hookTimeout: 120_000 },
};
