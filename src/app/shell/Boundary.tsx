import { Component, type ReactNode } from 'react';
import { isFetchFailure } from '../../hosts/browser/client';
import styles from '../widgets/banner.module.css';
import { Actions } from '../workspace/controls/CommandButton';
import { explain, RELOAD } from '../workspace/notices';

interface Props {
  children: ReactNode;
  /** Takes the error in place of showing it, and must remove its cause. */
  onError?(error: unknown): void;
}

/** Keeps a part that fails to load or draw from taking the rest, and with it the way to save, off the screen. */
export class Boundary extends Component<Props, { caught?: { error: unknown } }> {
  override state: { caught?: { error: unknown } } = {};

  static getDerivedStateFromError(error: unknown): { caught: { error: unknown } } {
    return { caught: { error } };
  }

  private readonly retry = (): void => this.setState({ caught: undefined });

  override componentDidCatch(error: unknown): void {
    this.props.onError?.(error);
    if (this.props.onError) this.retry();
  }

  override render(): ReactNode {
    if (!this.state.caught) return this.props.children;
    if (this.props.onError) return null;
    const { error } = this.state.caught;
    return (
      <div role="alert" className={styles.banner} data-tone="error">
        <p>
          {isFetchFailure(error)
            ? explain(error)
            : `This part could not be shown: ${explain(error).replace(/\.?$/, '.')}`}{' '}
          Your edits are still here, and can be saved.
        </p>
        <Actions
          actions={[{ label: 'Try again', run: this.retry }, ...(isFetchFailure(error) ? [RELOAD] : [])]}
        />
      </div>
    );
  }
}
