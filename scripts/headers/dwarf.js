// The structs in an object file, as its debugging information describes them. This is the compiler's own answer.
import { execFile } from 'node:child_process';
import { resolve } from 'node:path';
import { promisify } from 'node:util';

const run = promisify(execFile);
const STRUCT = /^(structure|union|class)_type$/;

async function dump(object, part) {
  const options = { maxBuffer: 1 << 30, env: { ...process.env, LC_ALL: 'C' } };
  return (await run('readelf', [`--debug-dump=${part}`, object], options)).stdout;
}

/** The entries by their offsets, each with its tag, attributes, parent and children. */
function entriesIn(info) {
  const entries = new Map();
  const open = [];
  let entry;
  for (const line of info.split('\n')) {
    const start = /^ <(\d+)><(\w+)>: Abbrev Number: \d+ \(DW_TAG_(\w+)\)/.exec(line);
    const attribute = /^ +<\w+> +DW_AT_(\w+) *: (?:\(indirect string.*?\): )?(.*)/.exec(line);
    if (start) {
      const depth = Number(start[1]);
      entry = { tag: start[3], children: [], parent: open[depth - 1] };
      entry.parent?.children.push(entry);
      open[depth] = entry;
      entries.set(Number.parseInt(start[2], 16), entry);
    } else if (attribute) entry[attribute[1]] = attribute[2].trim();
  }
  for (const each of entries.values()) each.type &&= entries.get(Number(/0x\w+/.exec(each.type)[0]));
  return [...entries.values()];
}

/** The paths of the source files by their numbers, from a line table of DWARF 4. */
function filesIn(lines) {
  const [, folders = '', files = ''] = lines.split(/The (?:Directory|File Name) Table/);
  const folderPaths = new Map([...folders.matchAll(/^ +(\d+)\t(.*)$/gm)].map(([, id, path]) => [id, path]));
  const rows = [...files.matchAll(/^ +(\d+)\t(\d+)\t\d+\t\d+\t(.*)$/gm)];
  return new Map(rows.map(([, id, folder, name]) => [id, resolve(folderPaths.get(folder) ?? '', name)]));
}

/** Nothing where the entry does not say, as for clang's pointers. */
function sizeOf(type) {
  if (!type || type.byte_size) return type && Number(type.byte_size);
  if (/pointer|reference/.test(type.tag)) return undefined;
  const lengths = type.children.map(({ count, upper_bound }) =>
    Number(count ?? Number(upper_bound ?? -1) + 1),
  );
  return lengths.reduce((size, length) => size && size * length, sizeOf(type.type));
}

const plain = (type) => (/typedef|const|volatile/.test(type?.tag) ? plain(type.type) : type);

/** In bits, for a little-endian target. The members of bases and of anonymous structs stand in their parent. */
function fieldsOf(struct, start = 0) {
  return struct.children.flatMap((member) => {
    if (!/^(member|inheritance)$/.test(member.tag) || member.declaration) return [];
    let offset = start + 8 * Number(/\d+(?=\)?$)/.exec(member.data_member_location ?? '0')?.[0]);
    if (member.data_bit_offset) offset = start + Number(member.data_bit_offset);
    if (member.bit_offset)
      offset += 8 * member.byte_size - Number(BigInt.asIntN(32, BigInt(member.bit_offset))) - member.bit_size;
    if (!member.name) return member.bit_size ? [] : fieldsOf(plain(member.type), offset);
    return [{ name: member.name, offset, size: Number(member.bit_size ?? 8 * sizeOf(member.type)) }];
  });
}

function qualified({ name, parent }) {
  return parent?.name && parent.tag !== 'compile_unit' ? `${qualified(parent)}::${name}` : name;
}

/** The named structs and unions that `header` itself defines. Templates are left out. */
export async function structsIn(object, header) {
  const entries = entriesIn(await dump(object, 'info'));
  const files = filesIn(await dump(object, 'rawline'));
  const structs = new Map();
  for (const entry of entries) {
    const struct = entry.tag === 'typedef' && !entry.type?.name ? entry.type : entry;
    if (!entry.name || !STRUCT.test(struct?.tag) || struct.declaration || structs.has(struct)) continue;
    if (files.get(struct.decl_file) !== header || /subprogram|lexical_block/.test(entry.parent.tag)) continue;
    const name = qualified(entry);
    if (!name.includes('<')) structs.set(struct, { name, size: sizeOf(struct), fields: fieldsOf(struct) });
  }
  return [...structs.values()];
}
