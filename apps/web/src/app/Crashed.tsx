import { Component, type ReactNode } from 'react';
import { Button } from '../ui/Button.tsx';
import { Notice } from '../ui/Notice.tsx';

/** Keeps a fault in one screen from blanking the whole page. */
export class Crashed extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
    return (
      <div className="column lone-notice">
        <Notice
          tone="error"
          title={`This page failed: ${this.state.error.message}`}
          advice="The session is safe on the bridge."
        >
          <div className="actions">
            <Button onClick={() => location.reload()}>Reload</Button>
          </div>
        </Notice>
      </div>
    );
  }
}
