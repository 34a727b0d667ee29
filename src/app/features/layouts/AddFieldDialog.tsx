import { type ReactNode, useState } from 'react';
import { languageOf } from '../../../engine/layout/source';
import { ask } from '../../../hosts/browser/client';
import { Select } from '../../widgets/Choice';
import styles from '../../widgets/dialogs.module.css';
import { Field } from '../../widgets/Field';
import { FormDialog } from '../../widgets/FormDialog';
import { describeTarget } from '../../workspace/controls/targets';
import { usualOrder } from '../../workspace/preferences';
import { showPanel } from '../../workspace/screen';
import { rangeOf, type Tab, treeOf } from '../../workspace/tab';
import { overlayOf } from './overlay';
import { addLayout, placementOf, setLayout } from './overlays';

/** What `size` bytes can be: how it is offered, and its declaration with `@` for the name. */
function typesOf(size: number): [declaration: string, label: string][] {
  const bits = 8 * size;
  const all: [boolean, string, string][] = [
    [size <= 8, `uint${bits}_t @`, `Unsigned integer (u${bits})`],
    [size <= 8, `int${bits}_t @`, `Signed integer (i${bits})`],
    [[2, 4, 8].includes(size), `f${bits} @`, `Float (f${bits})`],
    [true, `uint8_t @[${size}]`, 'Raw data'],
    [true, `char @[${size}]`, 'Text'],
    [size % 2 === 0, `char16_t @[${size / 2}]`, 'UTF-16 text'],
    ...['uint16_t', 'int16_t', 'uint32_t', 'int32_t', 'f32', 'f64'].map((type): [boolean, string, string] => {
      const count = bits / Number(/\d+/.exec(type));
      return [Number.isInteger(count) && count > 1, `${type} @[${count}]`, `${count} × ${type}`];
    }),
  ];
  return all.flatMap(([fits, declaration, label]) => (fits ? [[declaration, label]] : []));
}

export function AddFieldDialog({ tab }: { tab: Tab }): ReactNode {
  const { start, end } = rangeOf(tab.selection);
  const overlay = overlayOf(tab);
  const placement = overlay && languageOf(overlay.source.text) === 'c' ? placementOf(overlay) : undefined;
  const types = typesOf(end - start);
  const [name, setName] = useState(
    `field_${(start - (placement?.start ?? start)).toString(16).replace('-', 'm')}`,
  );
  const [type, setType] = useState(types[0]?.[0] ?? '');
  const [order, setOrder] = useState(overlay?.about?.order ?? usualOrder('little'));

  async function add(): Promise<void> {
    if (placement && overlay?.fault)
      throw new Error('The layout’s source has an error. Fix it in the Layout panel first.');
    const usual = placement ? overlay?.about?.order : 'little';
    const declaration = type.replace('@', () => name.trim()) + (order === usual ? '' : ` [[${order}]]`);
    const field = {
      name: name.trim(),
      declaration,
      offset: start - (placement?.start ?? start),
      size: end - start,
    };
    const { value: source, fault } = await ask('growLayout', treeOf(tab), placement, field);
    if (fault) throw new Error(fault.message);
    showPanel('layout');
    await (placement ? setLayout : addLayout)(tab.id, source, {
      start: Math.min(start, placement?.start ?? start),
      length: undefined,
    });
  }

  return (
    <FormDialog
      title="Add field"
      about={`Adds a field to the layout for ${describeTarget(tab)}.`}
      confirm="Add"
      onConfirm={add}
    >
      <Field label="Name" value={name} onChange={setName} />
      <div className={styles.pair}>
        <Select stacked label="Type" value={type} options={types} onChange={setType} />
        <Select<typeof order>
          stacked
          label="Byte order"
          value={order}
          options={[
            ['little', 'little'],
            ['big', 'big'],
          ]}
          onChange={setOrder}
        />
      </div>
    </FormDialog>
  );
}
