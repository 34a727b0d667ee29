import { describe, expect, test } from 'vitest';
import { jsonOf, overlayOn } from '../../../../test/layouts';
import { describeField } from '../rows';

const format = (body, more = '') => `meta: { id: my_format }
enums:
  kind: { 1: one }
types:
  chunk:
    seq: [{ id: a, type: u1 }]
    enums:
      inner: { 1: first }
    types:
      part:
        seq: [{ id: b, type: u1, enum: my_format::kind }]${more}
${body}`;

describe.each([
  ['', ''],
  [', where a type has that name too', '\n  my_format:\n    seq: []'],
])('a path may start with the format’s own id%s', (_, more) => {
  const read = (body) => jsonOf(overlayOn(format(body, more), '01'));

  test.each([
    ['type: my_format::chunk', { a: 1n }],
    ['type: my_format::chunk::part', { b: 'one' }],
    ['type: u1, enum: my_format::chunk::inner', 'first'],
    [
      'type: { switch-on: my_format::kind::one, cases: { my_format::kind::one: my_format::chunk } }',
      { a: 1n },
    ],
    ['size: sizeof<my_format::chunk>', '01'],
  ])('%s', (keys, value) => expect(read(`seq: [{ id: x, ${keys} }]`).x).toEqual(value));

  test.each(['x[0].as<my_format::chunk>.a', 'x.as<my_format::chunk[]>[0].a', 'my_format::kind::one.to_i'])(
    '%s',
    (value) =>
      expect(
        read(`seq: [{ id: x, type: chunk, repeat: eos }]\ninstances:\n  y:\n    value: ${value}`).y,
      ).toBe(1n),
  );
});

test('an imported file’s paths start with its own id', () => {
  const imports = { other: format('seq: [{ id: x, type: my_format::chunk }]') };
  const text = `meta: { id: main, imports: [other] }
seq: [{ id: all, type: my_format }]
instances: { y: { value: all.x.as<my_format::chunk>.a } }`;
  expect(jsonOf(overlayOn(text, '01', { imports })).y).toBe(1n);
});

test('a template may hold a path', () => {
  const text = format(
    "seq: [{ id: x, type: chunk }]\n-webide-representation: 'a is {x.as<my_format::chunk>.a:dec}'",
  );
  expect(describeField(overlayOn(text, '01')).text).toBe('a is 1');
});

test('a format keeps its id as a type of another', () => {
  const inner = format('seq: [{ id: x, type: my_format::chunk }]').replace(/^/gm, '    ');
  const text = `meta: { id: main }\nseq: [{ id: all, type: pasted }]\ntypes:\n  pasted:\n${inner}`;
  expect(jsonOf(overlayOn(text, '01'))).toEqual({ all: { x: { a: 1n } } });
});
