// What the panel says about a C header: what is missing, what the struct rests on, and what else is in there.
import type { ReactNode } from 'react';
import type { HeaderContents } from '../../../engine/layout/c/contents';
import type { LayoutSource } from '../../../engine/layout/source';
import { placeOf, quote } from '../../../engine/values/input-error';
import { plural } from '../../../engine/values/quantity';
import { FaultNote } from '../../widgets/FaultNote';
import { CommandButton } from '../../workspace/controls/CommandButton';
import header from './header.module.css';
import styles from './layout.module.css';
import { MissingName } from './MissingName';

const MAX_GUESSES_SHOWN = 3;

interface Props {
  source: LayoutSource;
  contents: HeaderContents;
  change(part: Partial<LayoutSource>): void;
  goTo(at?: number): void;
}

/** Nothing for a source that is one sound struct and no more. */
function overviewOf(
  { structs, switches, missingIncludes }: HeaderContents,
  { imports = {} }: LayoutSource,
): string {
  const faulty = structs.filter(({ fault }) => fault).length;
  const hidden = structs.filter(({ hiddenBy }) => hiddenBy).length;
  const included = Object.keys(imports).length;
  const parts = [
    structs.length > 1 && faulty > 0 && `${faulty} with ${faulty > 1 ? 'errors' : 'an error'}`,
    hidden > 0 && `${hidden} hidden by #if`,
    switches.length > 0 && `${switches.length} ${switches.length > 1 ? 'switches' : 'switch'}`,
    included > 0 && `${plural(included, 'file')} included`,
    missingIncludes.length > 0 && `${plural(missingIncludes.length, 'include')} missing`,
  ].filter(Boolean);
  return parts.length || structs.length > 1 ? [plural(structs.length, 'struct'), ...parts].join(', ') : '';
}

export function HeaderNotes({ source, contents, change, goTo }: Props): ReactNode {
  const { structs, root, passedOver } = contents;
  const shown = structs.find(({ name }) => name === root);
  const skipped = structs.find(({ name }) => name === passedOver)?.fault;
  const missing = (shown?.fault ?? skipped)?.missing;
  const guesses = shown?.guesses ?? [];
  const overview = overviewOf(contents, source);
  return (
    <>
      {skipped && (
        <button type="button" title="Go there" onClick={() => goTo(skipped.at)}>
          <FaultNote
            fault={{
              ...skipped,
              message: `${quote(passedOver ?? '')} cannot be laid out, so ${quote(root ?? '')} is shown. ${skipped.message}`,
            }}
            text={source.text}
          />
        </button>
      )}
      {missing && (
        <MissingName
          key={missing.name}
          missing={missing}
          onLine={(line) => change({ text: `${line}\n${source.text}` })}
        />
      )}
      {guesses.length > 0 && (
        <ul aria-label="Warnings" className={header.guesses}>
          {guesses.slice(0, MAX_GUESSES_SHOWN).map(({ message, at }) => (
            <li key={message}>
              <button type="button" title="Go there" className={styles.warning} onClick={() => goTo(at)}>
                Line {placeOf(source.text, at ?? 0).line}: {message}
              </button>
            </li>
          ))}
        </ul>
      )}
      {(overview || guesses.length > MAX_GUESSES_SHOWN) && (
        <CommandButton look="link" runs="Structs and switches" className={header.overview}>
          {[
            guesses.length > MAX_GUESSES_SHOWN && plural(guesses.length - MAX_GUESSES_SHOWN, 'more warning'),
            overview,
          ]
            .filter(Boolean)
            .join('. ')}
        </CommandButton>
      )}
    </>
  );
}
