// What a header holds, as plain data for the list of its structs and switches.
import type { Fault } from '../../values/input-error';
import type { Missing } from './missing';

export interface StructFault extends Fault {
  missing?: Missing;
}

export interface ListedStruct {
  name: string;
  /** The included file that defines it. */
  file?: string;
  /** What `sizeof` gives. Absent where it depends on the data, or is not known. */
  size?: number;
  fault?: StructFault;
  guesses: Fault[];
  /** The switches under which it stands, while they are off. */
  hiddenBy?: string[];
}

export interface Switch {
  name: string;
  /** What it is defined as when it is on. */
  value: string;
  isOn: boolean;
  hides: string[];
  /** The structs whose members depend on it. */
  changes: string[];
}

export interface HeaderContents {
  structs: ListedStruct[];
  switches: Switch[];
  missingIncludes: string[];
  /** The struct that is laid over the bytes, or that was meant to be. */
  root?: string;
  /** The source names a root, and the header has it. */
  hasWantedRoot?: boolean;
  /** The last struct, where it has a fault and the root is another for that reason. */
  passedOver?: string;
}
