// Installs the Node versions that the tests run on. Vitest calls `setup` once, before them.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';

const MAJOR_VERSIONS = [20, 22, 24];

/** npm leaves hidden folders of node_modules alone, and git and the linters pass over it. */
function folderOf(major) {
  return fileURLToPath(new URL(`../node_modules/.node/${major}`, import.meta.url));
}

export function nodeCommand(major) {
  return `${folderOf(major)}/bin/node`;
}

function installFromCondaForge(major) {
  const options = ['--yes', '--quiet', '--override-channels', '--channel', 'conda-forge'];
  execFileSync('micromamba', ['create', ...options, '--prefix', folderOf(major), `nodejs=${major}`], {
    stdio: 'inherit',
  });
}

/** The second choice, because npm's `node` package is not published by Node's makers. */
function installFromNpm(major) {
  const options = ['--global', '--no-audit', '--no-fund'];
  execFileSync('npm', ['install', ...options, '--prefix', folderOf(major), `node@${major}`], {
    stdio: 'inherit',
  });
}

export function setup() {
  const hasMicromamba = spawnSync('micromamba', ['--version']).status === 0;
  const install = hasMicromamba ? installFromCondaForge : installFromNpm;
  for (const major of MAJOR_VERSIONS) {
    if (fs.existsSync(nodeCommand(major))) continue;
    // An install that was cut off leaves a folder that micromamba refuses.
    fs.rmSync(folderOf(major), { recursive: true, force: true });
    install(major);
  }
}
