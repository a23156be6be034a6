import type { ViteDevServer } from 'vite';

/**
 * `ssrLoadModule` keeps a module's error until the module next changes. A load that began before the save
 * that mends it, and fails after, would keep the application broken until one more save.
 */
export function forgetOutdatedErrors(server: ViteDevServer): void {
  const load = server.ssrLoadModule;
  server.ssrLoadModule = async (url, options) => {
    const began = Date.now();
    try {
      return await load(url, options);
    } catch (error) {
      const { moduleGraph } = server.environments.ssr;
      for (const module of moduleGraph.idToModuleMap.values()) {
        const changed = Math.max(module.lastInvalidationTimestamp, module.lastHMRTimestamp);
        if (module.ssrError === error && changed >= began) moduleGraph.invalidateModule(module);
      }
      throw error;
    }
  };
}
