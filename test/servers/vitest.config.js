// These tests start PostgreSQL and Redis, which must be installed, so `npm test` leaves them out.
export default {
  test: { include: ['test/servers/*.servers.js'], testTimeout: 180_000, hookTimeout: 120_000 },
};
