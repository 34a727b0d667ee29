import { fileURLToPath } from 'node:url';

const ID = 'virtual:kernels';
const ENTRY = fileURLToPath(new URL('../src/engine/kernels/assembly/index.ts', import.meta.url));

/** Compiles the AssemblyScript kernels, and serves the WebAssembly as a module that exports it in Base64. */
export function kernels() {
  return {
    name: 'kernels',
    resolveId: (id) => (id === ID ? `\0${ID}` : null),
    async load(id) {
      if (id !== `\0${ID}`) return null;
      this.addWatchFile(ENTRY);
      const { default: asc } = await import('assemblyscript/asc');
      let binary;
      const { error, stderr } = await asc.main(
        [ENTRY, '--outFile', 'kernels.wasm', '-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd'],
        {
          writeFile(_name, contents) {
            binary = contents;
          },
        },
      );
      if (error) this.error(`${error.message}\n${stderr}`);
      return `export default '${Buffer.from(binary).toString('base64')}';`;
    },
  };
}
