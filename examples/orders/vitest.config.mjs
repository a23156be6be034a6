import prewire from 'prewire/vite';
import { defineConfig } from 'vitest/config';

// The embedded database takes some seconds to start.
export default defineConfig({ plugins: [prewire()], test: { hookTimeout: 90_000, testTimeout: 30_000 } });
