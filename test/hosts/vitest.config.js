// These tests need hosts that take a while to install, so `npm test` leaves them out.
export default {
  test: {
    include: ['test/hosts/*.hosts.js'],
    globalSetup: 'test/hosts/support/node-versions.js',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
};
