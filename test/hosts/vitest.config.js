// These tests need the hosts that this folder's package.json installs, so `npm test` leaves them out.
export default {
  test: { include: ['test/hosts/*.hosts.js'], testTimeout: 120_000, hookTimeout: 120_000 },
};
