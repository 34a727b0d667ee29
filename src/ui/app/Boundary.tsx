import { Component, type ReactNode } from 'react';
import { messageOf } from '../../values/input-error';
import { Button } from '../controls/Button';
import styles from './app.module.css';

/** Keeps a part that fails to load or draw from taking the rest, and with it the way to save, off the screen. */
export class Boundary extends Component<{ children: ReactNode }, { error?: string }> {
  override state: { error?: string } = {};

  static getDerivedStateFromError(error: unknown): { error: string } {
    return { error: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.error === undefined) return this.props.children;
    return (
      <div role="alert" className={styles.banner} data-tone="error">
        <p>This part could not be shown: {this.state.error}. Your edits are still here, and can be saved.</p>
        <Button look="link" onClick={() => this.setState({ error: undefined })}>
          Try again
        </Button>
      </div>
    );
  }
}
