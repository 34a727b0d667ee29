// npm runs this before packing, and when the package is installed from a git URL: both need dist/ and lib/.
import { installPackages } from './packages.js';

installPackages();
const { build } = await import('vite');
await build({ logLevel: 'error' });
await (await import('./build-lib.js')).buildLib();
