import { Alert, Button } from '@mantine/core';
import { Component, type ReactNode } from 'react';
import { messageOf } from '../../data/errors';

/** Keeps a failure inside its panel, so that the work can still be saved or undone. */
export class PanelBoundary extends Component<{ children: ReactNode }, { cause: string | null }> {
  override state = { cause: null as string | null };

  static getDerivedStateFromError(error: unknown) {
    return { cause: messageOf(error) };
  }

  override render() {
    if (this.state.cause === null) return this.props.children;
    return (
      <Alert color="red" title="This panel could not be drawn" m="sm">
        Your work is intact.
        <details>
          <summary>Cause</summary>
          {this.state.cause}
        </details>
        <Button mt="xs" variant="default" onClick={() => this.setState({ cause: null })}>
          Try again
        </Button>
      </Alert>
    );
  }
}
