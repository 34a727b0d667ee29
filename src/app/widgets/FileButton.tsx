import { type ReactNode, useRef } from 'react';
import { Button } from './Button';

/** Its input has the same name, so that a script can fill it. */
export function FileButton({
  label,
  takes,
  disabled,
  onFiles,
}: {
  label: string;
  takes?: 'many' | 'folder';
  disabled?: boolean;
  onFiles(files: File[]): void;
}): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button look="outline" disabled={disabled} onClick={() => input.current?.click()}>
        {label}
      </Button>
      <input
        ref={input}
        hidden
        type="file"
        aria-label={label}
        multiple={takes !== undefined}
        {...(takes === 'folder' && { webkitdirectory: '' })}
        onChange={({ target }) => {
          onFiles([...(target.files ?? [])]);
          target.value = '';
        }}
      />
    </>
  );
}
