import { nodeResolve } from '@rollup/plugin-node-resolve';
import swc from '@rollup/plugin-swc';
import prewire from 'prewire/rollup';

export default {
  input: 'src/main.ts',
  output: { dir: 'dist', entryFileNames: '[name].mjs', sourcemap: true },
  plugins: [
    prewire({ profiles: ['server'] }),
    nodeResolve({ extensions: ['.ts', '.mjs', '.js'], exportConditions: ['node'] }),
    swc({ include: '**/*.ts', swc: { jsc: { target: 'es2022' } } }),
  ],
};
