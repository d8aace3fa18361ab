import { ChevronDown } from 'lucide-react';
import type { ReactElement } from 'react';
import { PAGES } from '../pages/pages.ts';
import { useInstallation } from '../platform/offline.ts';
import { ClosesPopup, Popup } from '../ui/popup.tsx';
import { hashOf } from '../workspace/route.ts';

const OFFLINE_NOTES = {
  unavailable: 'Nothing is kept for use offline yet.',
  preparing: 'Saving the app for use offline…',
  ready: 'Ready for use offline, with every lesson.',
  incomplete: 'The app could not be saved for use offline. The next visit tries again.',
};

/** The pages that have no room in the bar, and the app's own affairs. */
export function MoreMenu({ pages }: { readonly pages: readonly string[] }): ReactElement {
  const { offline, install } = useInstallation();
  const trigger = (
    <button type="button" className="button quiet more">
      More <ChevronDown size={13} aria-hidden />
    </button>
  );
  return (
    <Popup title="More" trigger={trigger}>
      <div className="menu stack">
        {pages.map((name) => (
          <ClosesPopup key={name}>
            <a className="menu-item" href={hashOf({ kind: 'page', name })}>
              {PAGES[name].title}
            </a>
          </ClosesPopup>
        ))}
        {install && (
          <button type="button" className="menu-item" onClick={install}>
            Install as an app
          </button>
        )}
      </div>
      <hr />
      <p className="hint" role="status">
        {OFFLINE_NOTES[offline]}
      </p>
    </Popup>
  );
}
