// npm runs this before packing, and when the package is installed from a git URL: both need dist/.
import { installPackages } from './packages.js';

installPackages();
const { build } = await import('vite');
await build({ logLevel: 'error' });
