import { afterEach, describe, expect, test, vi } from 'vitest';
import { joinedText } from '../../../test/writing';
import { literal, transformed } from '../document/piece';
import { concatAll, lengthOf, slice } from '../document/tree';
import { toJson } from '../layout/json';
import { rewritten } from '../layout/record-changes';
import { fromHex } from '../values/hex';
import { layoutChunks } from './layout-output';
import { encodeField, fieldAt, fieldMarks, fieldRows, rootOf } from './layout-queries';
import { orderAfterSwap, planChange, recordAt, recordRows, recordsIn, tableRoute } from './record-queries';

const treeOf = (hex) => literal(fromHex(hex.replaceAll(' ', '')));
const placed = (text, more) => ({ source: { text }, start: 0, ...more });
const rowsFrom = (start) => ({ rows: { start, end: start + 40 }, columns: { start: 0, end: 9 } });
const kaitai = (body) => `meta: { id: a, endian: le }\n${body}`;
const exported = (tree, output) => joinedText(layoutChunks(tree, output, () => {}));
const valuesOf = (tree, placement) => JSON.parse(exported(tree, { kind: 'fields', placement }));

describe('a table', () => {
  const layout = (fields) => placed(`struct p { u8 x; }; struct a { ${fields} };`);
  const tableIn = (tree, placement, name, nth = 0) =>
    fieldRows(tree, placement, {}, 0, 99).rows.filter((row) => row.name === name)[nth].table;
  const shown = (tree, placement, path) => {
    const { name, range } = recordRows(tree, { placement, path }, rowsFrom(0));
    return [name, range.start, range.end];
  };
  const tree = treeOf('01 02 03 04 05 06');

  test('stays on its array when the source changes, or says that it is gone', () => {
    const path = tableIn(tree, layout('p one[1]; p two[2];'), 'two');
    expect(shown(tree, layout('p zero[1]; p one[1]; p two[2];'), path)).toEqual(['two', 2, 4]);
    expect(shown(tree, layout('u8 k; if (k) { p two[2]; }'), path)).toEqual(['two', 1, 3]);
    expect(() => shown(tree, layout('p one[1]; p three[2];'), path)).toThrow('“two” is no longer there');
  });

  test('does not pass to the array of another case when the data changes', () => {
    const placement = placed(
      kaitai(`seq: [{ id: k, type: u1 }, { id: body, type: { switch-on: k, cases: { 1: cats, 2: dogs } } }]
types:
  p: { seq: [{ id: x, type: u1 }] }
  cats: { seq: [{ id: cat, type: p, repeat: eos }] }
  dogs: { seq: [{ id: dog, type: p, repeat: eos }] }`),
    );
    const path = tableIn(tree, placement, 'cat');
    expect(shown(tree, placement, path)).toEqual(['body.cat', 1, 6]);
    expect(() => shown(treeOf('02 03'), placement, path)).toThrow('“cat” is no longer there');
  });

  test('is told from an earlier array of the same name', () => {
    const placement = layout('u8 k; if (k) { p v[1]; } if (k < 2) { p v[2]; }');
    expect(shown(tree, placement, tableIn(tree, placement, 'v', 1))).toEqual(['v', 2, 4]);
  });

  test('that is known by indexes gets its names', async () => {
    expect(await tableRoute(tree, { placement: layout('p one[1]; p two[2];'), path: [1] })).toEqual(['two']);
  });
});

describe('with a deadline that has always passed', () => {
  const source = `struct w { cstring s; u8 x; };
    struct r { u8 n; struct w words[n]; u8 last; };
    struct a { struct w lead[600]; struct r records[100]; u8 tail; };`;
  const word = '6100 07';
  const hex = `${word.repeat(600)}${`28 ${word.repeat(40)} 09`.repeat(100)} 05 ffff`;
  const recordStart = (index) => 1800 + 122 * index;
  const opened = { 1: true, 1.47: true, '1.47.1': true, 1.79: true };

  function hurry() {
    let now = 0;
    vi.spyOn(performance, 'now').mockImplementation(() => {
      now += 1000;
      return now;
    });
  }
  afterEach(() => vi.restoreAllMocks());

  /** Asks as the screen does, and expects the answer that a query with all the time it needs gives. */
  function expectSameInTheEnd(query, isPartial) {
    vi.spyOn(performance, 'now').mockReturnValue(0);
    const expected = query(treeOf(hex));
    hurry();
    const tree = treeOf(hex);
    let answer = query(tree);
    expect(isPartial(answer)).toBe(true);
    for (let tries = 0; tries < 2000 && isPartial(answer); tries++) answer = query(tree);
    expect(answer).toEqual(expected);
    return answer;
  }

  test('an array past a short selection is not taken for gone', () => {
    const text = 'struct w { cstring s; }; struct a { struct w lead[300]; struct w last[2]; };';
    const table = { placement: placed(text, { length: 290 }), path: ['last'] };
    const tree = treeOf('00'.repeat(302));
    hurry();
    const pages = Array.from({ length: 20 }, () => recordRows(tree, table, rowsFrom(0)));
    expect([pages[0].count, pages.at(-1).range]).toEqual([0, { start: 300, end: 302 }]);
  });

  describe.each([undefined, 2, recordStart(50), recordStart(100) + 1])('on a selection of %s', (length) => {
    const placement = placed(source, { length });
    const table = { placement, path: ['records'] };

    test('the records arrive', () => {
      const page = expectSameInTheEnd(
        (tree) => recordRows(tree, table, rowsFrom(47)),
        ({ indexing }) => indexing !== undefined,
      );
      expect([page.count, page.rows.length, page.rows[39].cells[2].text]).toEqual([100, 40, '9']);
    });

    test('the fields arrive', () => {
      const page = expectSameInTheEnd(
        (tree) => fieldRows(tree, placement, opened, 60, 90),
        ({ reached }) => reached !== undefined,
      );
      expect(page.rows.at(-1).name).toBe('tail');
    });

    test('the marks arrive', () => {
      expectSameInTheEnd(
        (tree) => fieldMarks(tree, [placement], { start: recordStart(63), end: recordStart(65) }),
        ({ unfinished }) => unfinished,
      );
    });

    test('the field and the record at the cursor are found', () => {
      const at = recordStart(79);
      expectSameInTheEnd(
        (tree) => recordAt(tree, table, at),
        (index) => index !== 79,
      );
      expectSameInTheEnd(
        (tree) => fieldAt(tree, placement, opened, at)?.path,
        (path) => !path,
      );
    });

    test('a field is written, and a change is planned', async () => {
      hurry();
      const { value } = await encodeField(treeOf(hex), placement, [1, 95, 2], '3');
      expect(value).toEqual({ start: recordStart(96) - 1, size: 1, bytes: Uint8Array.of(3) });
      const { fault } = await planChange(treeOf(hex), table, {
        kind: 'set',
        first: 0,
        column: 2,
        text: '256',
      });
      expect(fault.message).toContain('0 to 255');
    });

    test('the exports are whole', () => {
      hurry();
      expect(valuesOf(treeOf(hex), placement).tail).toBe(5);
      expect(exported(treeOf(hex), { kind: 'csv', ...table }).split('\r\n')).toHaveLength(102);
    });
  });
});

describe('a layout on a selection', () => {
  const tree = treeOf('ff 02 03 04 00 01 07 01 08 ff');
  const ITEMS = 'struct i { u8 n; u8 v[n]; }; struct a { u8 k; struct i rest[]; };';
  const item = (...v) => ({ n: v.length, v });

  test.each([
    ['<BHB', 2, [2, 0x403, 0]],
    ['struct a { u8 n; u8 v[n]; u8 x; };', 2, { n: 2, v: [3, 4], x: 0 }],
    ['struct a { u8 v[until(_ == 0)]; };', 2, { v: [2, 3, 4, 0] }],
    ['struct a { cstring s; };', 2, { s: '\x02\x03\x04' }],
    ['struct a { u8 head[7]; u8 rest[]; };', 2, { head: [2, 3, 4, 0, 1, 7, 1], rest: [8, 255] }],
    [kaitai('seq: [{ id: x, type: u4 }]'), 2, { x: 0x40302 }],
    [kaitai('seq: [{ id: x, type: u1 }]\ninstances: { y: { pos: 5, type: u1 } }'), 2, { x: 2, y: 7 }],
    ['struct a { u8 k; u8 rest[]; };', 3, { k: 2, rest: [3, 4] }],
    ['struct a { u8 k; u8 rest[]; };', 1, { k: 2, rest: [] }],
    ['struct a { u8 v[_left - 1]; u8 sum; };', 3, { v: [2, 3], sum: 4 }],
    [kaitai('seq: [{ id: x, size-eos: true }]'), 2, { x: '0203' }],
  ])('%s on %i bytes', (text, length, values) => {
    expect(valuesOf(tree, placed(text, { start: 1, length }))).toEqual(values);
  });

  test('an array to the end stops with the selection, even within an element', () => {
    expect(valuesOf(tree, placed(ITEMS, { length: 5 })).rest).toEqual([item(3, 4), item()]);
    const page = recordRows(tree, { placement: placed(ITEMS, { length: 6 }), path: ['rest'] }, rowsFrom(0));
    expect([page.count, page.range.end]).toEqual([2, 5]);
  });

  test.each([
    [2, 3],
    [3, 1],
    [7, 2],
  ])('records of 3 bytes on %i are %i, on screen and exported', (length, count) => {
    const table = { placement: placed('<BH', { start: 1, length, repeats: true }), path: [0] };
    expect(recordRows(tree, table, rowsFrom(0)).count).toBe(count);
    expect(JSON.parse(exported(tree, { kind: 'fields', ...table }))).toHaveLength(count);
  });

  test('the fit says what is needed, and offers what fits the selection', () => {
    const fitOn = (text, length) => fieldRows(tree, placed(text, { start: 1, length }), {}, 0, 9).fit;
    expect(fitOn('BHf', 7)).toMatchObject({
      text: expect.stringContaining('Needs 8 bytes, with 1 of padding, but the selection has 7.'),
      alternatives: [{ label: '<BHf' }],
    });
    expect(fitOn('<QH', 2).text).toBe('Needs 10 bytes, but the data has 9. The field [1] is cut off.');
  });
});

describe('after a swap', () => {
  const tree = treeOf('02 00 61 00 62 00 35 07 02 00 63 00 64 00 a9 0b');
  const POINTS = 'struct p { u16 x; }; struct a {';

  test('the array counts as whole only when every record was swapped', async () => {
    const table = { placement: placed('<I', { repeats: true }), path: [0] };
    const whole = async (range) =>
      (await planChange(tree, table, { kind: 'swap', ...range })).value.wholeArray;
    expect(await whole({ first: 0, last: 3 })).toEqual([0]);
    expect(await whole({ first: 1 })).toBeUndefined();
    expect(await whole({ first: 0, last: 2 })).toBeUndefined();
  });

  async function swapped(table) {
    const change = { kind: 'swap', first: 0 };
    const { value: plan } = await planChange(tree, table, change);
    const records = recordsIn(rootOf(tree, table.placement, Number.POSITIVE_INFINITY), table.path);
    const insert = plan
      ? transformed(slice(tree, plan.start, plan.end), plan.transform)
      : literal(rewritten(records, change, () => {}).next().value);
    const rest = slice(tree, records.start + lengthOf(insert), lengthOf(tree));
    return concatAll([slice(tree, 0, records.start), insert, rest]);
  }

  test.each([
    [{ text: '<HBBI' }, { choice: 'big', order: 'big' }],
    [{ text: '!HH4s' }, { choice: 'little', order: 'little' }],
    [
      { text: '<HH', order: 'big' },
      { choice: undefined, order: 'little' },
    ],
    [
      { text: 'struct a { int x; };', target: 'powerpc-linux' },
      { choice: 'little', order: 'little' },
    ],
    [{ text: 'struct a { u16 n; char16_t s[n]; u16 lo : 3, hi : 13; };' }, { choice: 'big', order: 'big' }],
    [{ text: `${POINTS} u8 n; p v[n]; };` }, { choice: 'big', order: 'big' }, [1]],
    [{ text: `${POINTS} u16 n [[little]]; p v[n]; };` }, { choice: 'big', order: 'big' }, [1]],
    [{ text: `${POINTS} u16 n; p v[n]; };` }, undefined, [1]],
    [{ text: `${POINTS} p v[2]; p w[2]; };` }, undefined, [1]],
    [{ text: `${POINTS} p v[2]; }; struct b { a all[2]; };` }, undefined, [0, 1, 0]],
    [{ text: '#pragma endian big\nstruct a { u16 x; };' }, undefined],
    [{ text: 'struct [[big]] a { u16 x; };' }, undefined],
    [{ text: 'struct a { u16 x; __be16 y; };' }, undefined],
    [{ text: 'struct a { u32 x [[CDAB]]; };' }, undefined],
    [{ text: 'struct a { u16 x; char s[2] [[encoding("UTF-16LE")]]; };' }, undefined],
    [{ text: kaitai('seq: [{ id: x, type: u2 }]') }, undefined],
  ])('%j is offered %j', async (source, expected, inner) => {
    const placement = { source, start: 0, repeats: !inner };
    const path = inner ?? [0];
    expect(orderAfterSwap(placement, path, source)).toEqual(expected);

    const after = await swapped({ placement, path });
    const read = (from, order) => {
      const root = rootOf(from, { ...placement, source: { ...source, order } }, Number.POSITIVE_INFINITY);
      try {
        return [...toJson(root)].join('');
      } catch {
        return 'a fault';
      }
    };
    const restoring = ['little', 'big'].filter((order) => read(after, order) === read(tree, source.order));
    expect(restoring).toEqual(expected ? [expected.order] : []);
  });
});
