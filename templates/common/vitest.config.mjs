import prewire from 'prewire/vite';
import { defineConfig } from 'vitest/config';

export default defineConfig({ plugins: [prewire()] });
