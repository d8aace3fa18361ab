import { build, type Plugin } from 'vite';
import { compileKernels, kernelSources } from './compile-kernels.ts';

/** What every build of the engine needs: the app, its workers, the command line and the tests. */
export function enginePlugins(): Plugin[] {
  return [simdKernels(), scriptAsText()];
}

/** `virtual:simd-kernels/shared-fused` is simd/ compiled with those features, in base64; `plain` has none. */
function simdKernels(): Plugin {
  const prefix = 'virtual:simd-kernels/';
  return {
    name: 'simd-kernels',
    resolveId: (id) => (id.startsWith(prefix) ? `\0${id}` : undefined),
    async load(id) {
      if (!id.startsWith(`\0${prefix}`)) return undefined;
      for (const source of kernelSources()) this.addWatchFile(source);
      const features = id.slice(prefix.length + 1).split('-');
      const bytes = await compileKernels(features.filter((feature) => feature !== 'plain'));
      return `export default '${bytes.toString('base64')}';`;
    },
  };
}

/** `file.ts?script` is that file and its imports as the text of one script, from which Node can start a worker. */
function scriptAsText(): Plugin {
  const suffix = '?script';
  return {
    name: 'script-as-text',
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith(suffix)) return undefined;
      const result = await build({
        configFile: false,
        publicDir: false,
        logLevel: 'silent',
        build: { ssr: id.slice(0, -suffix.length), write: false, rolldownOptions: { output: { format: 'cjs' } } },
      });
      if (!('output' in result)) throw new Error(`${id} did not bundle to one script.`);
      return `export default ${JSON.stringify(result.output[0].code)};`;
    },
  };
}
