import { createRandom } from '../../test/support/random.js';

/**
 * The same beans for the same size, dependencies first, so that the last is the root. They form a binary
 * tree, which lets the root reach them all and so makes lazy containers build as many as eager ones. Each
 * also needs one bean from a deeper level, which makes the graph share beans as real ones do.
 */
export function createGraph(size) {
  const random = createRandom(size);
  const beans = Array.from({ length: size }, (_, index) => ({
    className: `Service${index}`,
    name: `service${index}`,
    salt: random.int(1_000_000),
    dependencies: [],
  }));
  for (const [index, bean] of beans.entries()) {
    const nextLevel = 2 ** (Math.floor(Math.log2(index + 1)) + 1) - 1;
    const needed = new Set([2 * index + 1, 2 * index + 2, nextLevel + random.int(size - nextLevel)]);
    bean.dependencies = [...needed]
      .filter((other) => other >= nextLevel && other < size)
      .map((other) => beans[other]);
  }
  return beans.reverse();
}

/** The bean and all that it needs, in the order of `beans`. */
export function sliceOf(beans, root) {
  const needed = new Set([root]);
  for (const bean of needed) for (const dependency of bean.dependencies) needed.add(dependency);
  return beans.filter((bean) => needed.has(bean));
}

/** What every contender must export as `result`: the root's checksum, and how many objects it built. */
export function expectedResult(beans) {
  const checksums = new Map();
  for (const bean of beans) {
    const mix = (sum, dependency) => (Math.imul(sum, 31) + checksums.get(dependency)) | 0;
    checksums.set(bean, bean.dependencies.reduce(mix, bean.salt));
  }
  return { checksum: checksums.get(beans.at(-1)), built: beans.length };
}
