import { defineConfig } from "vitest/config";

// These tests need redis-server, so `npm test` leaves them out.
export default defineConfig({ test: { include: ["test/cluster/*.cluster.js"], testTimeout: 300_000 } });
