import { Moon, Sun } from 'lucide-react';
import type { ReactElement } from 'react';
import { showFileTray } from '../files/file-tray.ts';
import { PAGES } from '../pages/pages.ts';
import { IconButton } from '../ui/icon-button.tsx';
import { routeOf } from '../workspace/navigation.ts';
import { HOME, hashOf } from '../workspace/route.ts';
import { useWorkspace } from '../workspace/store.ts';
import { chooseTheme, useTheme } from '../workspace/theme.ts';
import { BackendBadge } from './backend-badge.tsx';
import { ExportMenu } from './export-menu.tsx';
import { ShareMenu } from './share-menu.tsx';
import './top-bar.css';

export function TopBar(): ReactElement {
  const bench = useWorkspace((workspace) => workspace.bench);
  const page = useWorkspace((workspace) => workspace.page);
  const otherTheme = useTheme() === 'dark' ? 'light' : 'dark';
  return (
    <header className="top-bar">
      <a className="brand" href={hashOf(page && bench ? routeOf(bench) : HOME)}>
        <img src="./icon.svg" alt="" width={22} height={22} />
        Holonome
      </a>
      <nav aria-label="Main">
        {Object.entries(PAGES).map(([name, { title }]) => (
          <a
            key={name}
            className="button quiet"
            href={hashOf({ kind: 'page', name })}
            aria-current={name === page ? 'page' : undefined}
          >
            {title}
          </a>
        ))}
        <button type="button" className="button quiet" onClick={showFileTray}>
          Open files
        </button>
      </nav>
      {bench?.run.facts.simulation && <BackendBadge run={bench.run} facts={bench.run.facts.simulation} />}
      <div className="actions">
        {!page && bench?.run.facts.simulation && <ShareMenu bench={bench} />}
        {!page && bench && <ExportMenu run={bench.run} />}
        <IconButton
          icon={otherTheme === 'dark' ? Moon : Sun}
          label={`Use the ${otherTheme} theme`}
          onClick={() => chooseTheme(otherTheme)}
        />
      </div>
    </header>
  );
}
