import type { ReactNode } from 'react';
import { FormDialog } from '../../widgets/FormDialog';
import { Converter } from './Converter';

/** The Convert panel, for when no document is open. */
export function ConvertDialog(): ReactNode {
  return (
    <FormDialog
      wide
      title="Convert"
      about="Numbers, addresses, times and text to bytes, and back."
      confirm="Close"
      cancel={false}
      takesEnter={false}
      onConfirm={() => true}
    >
      <Converter />
    </FormDialog>
  );
}
