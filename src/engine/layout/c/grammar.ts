// Closes the loops of C's grammar, by handing its outer rules to the inner ones that call them back.
import type { Grammar } from './context';
import { readStruct } from './definitions';
import { readEnum } from './enums';
import { readMember, readMembers } from './members';
import { scopeOf } from './scope';

export const GRAMMAR: Grammar = { scopeOf, readStruct, readEnum, readMember, readMembers };
