// Every feature of the page, a line each. Their order is that of their panels, and of their commands in the menus.

import { batch } from '../features/batch/feature';
import { bookmarks } from '../features/bookmarks/feature';
import { checksums } from '../features/checksums/feature';
import { compare } from '../features/compare/feature';
import { convert } from '../features/convert/feature';
import { copyAs } from '../features/copy-as/feature';
import { csv } from '../features/csv/feature';
import { editing } from '../features/editing/feature';
import { examples } from '../features/examples/feature';
import { find } from '../features/find/feature';
import { firmware } from '../features/firmware/feature';
import { inspector } from '../features/inspector/feature';
import { layouts } from '../features/layouts/feature';
import { numbers } from '../features/numbers/feature';
import { records } from '../features/records/feature';
import { share } from '../features/share/feature';
import { text } from '../features/text/feature';
import { transforms } from '../features/transforms/feature';
import { files } from '../files/feature';
import { grid } from '../grid/feature';
import { persistence } from '../persistence/feature';
import type { Feature } from '../workspace/feature-type';
import { shell } from './feature';

export const FEATURES: readonly Feature[] = [
  files,
  grid,
  transforms,
  editing,
  copyAs,
  inspector,
  layouts,
  find,
  checksums,
  text,
  numbers,
  records,
  convert,
  bookmarks,
  firmware,
  compare,
  batch,
  share,
  csv,
  examples,
  shell,
  persistence,
];
