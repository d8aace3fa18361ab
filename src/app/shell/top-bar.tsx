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
import { MoreMenu } from './more-menu.tsx';
import { ShareMenu } from './share-menu.tsx';
import './top-bar.css';

const IN_THE_BAR = ['lessons', 'systems', 'equilibria'];
/** The solver race is reached from the lessons. */
const IN_THE_MENU = Object.keys(PAGES).filter((name) => !IN_THE_BAR.includes(name) && name !== 'solver-race');

export function TopBar(): ReactElement {
  const bench = useWorkspace((workspace) => workspace.bench);
  const page = useWorkspace((workspace) => workspace.page);
  const otherTheme = useTheme() === 'dark' ? 'light' : 'dark';
  const laboratory = hashOf(bench ? routeOf(bench) : HOME);
  return (
    <header className="top-bar">
      <a className="brand" href={page ? laboratory : hashOf(HOME)}>
        <img src="./icon.svg" alt="" width={22} height={22} />
        Holonome
      </a>
      <nav aria-label="Main">
        <a className="button quiet home" href={page && laboratory} aria-current={page ? undefined : 'page'}>
          Laboratory
        </a>
        {IN_THE_BAR.map((name) => (
          <a
            key={name}
            className="button quiet"
            href={hashOf({ kind: 'page', name })}
            aria-current={name === page ? 'page' : undefined}
          >
            {PAGES[name].title}
          </a>
        ))}
        <button type="button" className="button quiet" onClick={showFileTray}>
          Open files
        </button>
        <MoreMenu pages={IN_THE_MENU} />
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
