import type { ComponentProps, ReactNode } from 'react';
import styles from './controls.module.css';

export interface ButtonProps extends ComponentProps<'button'> {
  look?: 'quiet' | 'outline' | 'primary' | 'link' | 'icon';
  /** Each of several quick clicks counts, as on Undo. */
  repeats?: boolean;
}

/** A double click acts once. Its second click would land on whatever the first has put under the pointer. */
export function Button({
  look = 'quiet',
  className = '',
  repeats,
  onClick,
  ...rest
}: ButtonProps): ReactNode {
  return (
    <button
      type="button"
      data-look={look}
      className={`${styles.button} ${className}`}
      onClick={(event) => (event.detail > 1 && !repeats ? event.preventDefault() : onClick?.(event))}
      {...rest}
    />
  );
}
