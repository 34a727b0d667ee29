import { type ReactNode, useState } from 'react';
import { Check } from '../../widgets/Check';
import { Hint } from '../../widgets/Field';
import { FormDialog } from '../../widgets/FormDialog';
import { csvOptions, setCsvOptions } from './csv-options';

export function CsvOptionsDialog(): ReactNode {
  const [guardsText, setGuardsText] = useState(() => csvOptions().guardsText);
  return (
    <FormDialog
      title="CSV options"
      about="These options apply to every CSV download (records, numbers and batch checksums), and are remembered."
      confirm="Save"
      onConfirm={() => setCsvOptions({ guardsText })}
    >
      <Check
        label="Put an apostrophe before text that looks like a formula"
        value={guardsText}
        onChange={setGuardsText}
      />
      <Hint>
        {guardsText
          ? "The text =1+1 is written as '=1+1, so that a spreadsheet does not run it. Turn this off if a script reads the file."
          : 'Text is written as it is. A spreadsheet may run a cell that starts with =, +, - or @ as a formula.'}
      </Hint>
    </FormDialog>
  );
}
