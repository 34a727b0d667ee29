// Jobs that make something of a layout: bytes, code, or a longer source.

import type { Tree } from '../document/piece';
import { addField, type NewField } from '../layout/add-field';
import { type CodeLanguage, GENERATORS, type Generated } from '../layout/code/generate';
import { refuseKaitaiOnly } from '../layout/kaitai-only';
import { pack } from '../layout/pack';
import { pythonAsC } from '../layout/python/as-c';
import type { LayoutSource } from '../layout/source';
import { tolerate } from '../layout/survey';
import { attempt, InputError } from '../values/input-error';
import { layoutOf, type Placement, rootOf } from './layout-queries';

export const packValues = (source: LayoutSource, values: string, repeats: boolean) =>
  attempt(() => pack(layoutOf(source), values, repeats));

export const nameFields = (source: LayoutSource) => attempt(() => pythonAsC(source));

export const generateCode = (source: LayoutSource, language: CodeLanguage) =>
  attempt(() => {
    const { root } = layoutOf(source);
    refuseKaitaiOnly(root, 'Code generation');
    return GENERATORS[language](root);
  });

/** As the command and the library name them. */
export const CODE_LANGUAGES = Object.keys(GENERATORS).map((name) => name.toLowerCase());

/** `name` is one of `CODE_LANGUAGES`. What cannot be written is thrown. */
export function codeIn(source: LayoutSource, name: string): Generated {
  const language = Object.keys(GENERATORS)[CODE_LANGUAGES.indexOf(name)] as CodeLanguage;
  const { value, fault } = generateCode(source, language);
  if (fault) throw new InputError(fault.message);
  return value;
}

export function growLayout(tree: Tree, placement: Placement | undefined, field: NewField) {
  const end =
    placement && tolerate(() => rootOf(tree, { ...placement, repeats: false, length: undefined }).size).value;
  return attempt(() => addField(placement?.source, field, end ?? Number.POSITIVE_INFINITY));
}
