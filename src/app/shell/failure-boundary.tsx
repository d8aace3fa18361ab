import { Component, type ReactNode, Suspense } from 'react';
import { ProblemNotice } from '../ui/notice.tsx';

interface Props {
  /** When this changes, the children get another try. */
  readonly place: string | undefined;
  readonly children: ReactNode;
}

/** Around a part that loads on demand. If it cannot, the rest of the app and the run go on. */
export class FailureBoundary extends Component<Props, { readonly hasFailed: boolean }> {
  override state = { hasFailed: false };

  static getDerivedStateFromError(): { hasFailed: boolean } {
    return { hasFailed: true };
  }

  override componentDidUpdate({ place }: Props): void {
    if (this.state.hasFailed && place !== this.props.place) this.setState({ hasFailed: false });
  }

  override render(): ReactNode {
    if (!this.state.hasFailed) return <Suspense>{this.props.children}</Suspense>;
    return (
      <div className="failed-part">
        <ProblemNotice message="This part of Holonome could not be shown. Check the connection, then reload.">
          <button type="button" className="button" onClick={() => location.reload()}>
            Reload
          </button>
        </ProblemNotice>
      </div>
    );
  }
}
