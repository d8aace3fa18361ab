import { type ReactElement, useEffect, useRef, useState } from 'react';
import { RACE_MOLECULES } from '../../lessons/solver-race/molecules.ts';
import type { Race } from '../../lessons/solver-race/race.ts';
import type { Frame } from '../../model/state.ts';
import { anatomyOf } from '../view/anatomy.ts';
import { MoleculeScene } from '../view/molecule-scene.ts';
import { MoleculeView } from '../view/molecule-view.ts';
import { createCameraStore } from '../workspace/camera-pose.ts';
import { themeColor, useTheme } from '../workspace/theme.ts';

interface Props {
  readonly race: Race;
  readonly positions: Float64Array;
  readonly marked?: readonly number[];
}

const APPEARANCE = { representation: 'ball-and-stick', coloring: 'element', waterOpacity: 1 } as const;

function frameAt(positions: Float64Array): Frame {
  return { step: 0, time: 0, positions: Float32Array.from(positions), box: null };
}

/** The molecule of a race in 3D, framed as it lies at rest. */
export function RaceView({ race, positions, marked }: Props): ReactElement {
  const container = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<MoleculeView | null>();
  const theme = useTheme();

  useEffect(() => {
    try {
      const created = new MoleculeView(container.current as HTMLElement, createCameraStore());
      setView(created);
      return () => created.dispose();
    } catch {
      return setView(null);
    }
  }, []);

  useEffect(() => {
    view?.setScene(new MoleculeScene(race.topology, anatomyOf(race.topology), frameAt(race.before)));
  }, [view, race]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: a new race has a new scene, and a new theme new colours
  useEffect(() => {
    const [background, outline, mark] = ['--stage', '--line-strong', '--mark'].map(themeColor);
    const colors = { background, outline, mark, hinge: outline };
    view?.setStyle({ ...APPEARANCE, annotations: {}, marked: marked ?? [], colors });
  }, [view, race, marked, theme]);

  useEffect(() => view?.setFrame(frameAt(positions)), [view, positions]);

  return (
    <div
      ref={container}
      className="viewport"
      role="application"
      aria-label={`${RACE_MOLECULES[race.options.molecule].title} in 3D. Arrow keys turn it; plus and minus zoom.`}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard turns the view
      tabIndex={0}
    >
      {view === null && <p className="lead">This browser has no WebGL2 to draw the molecule with.</p>}
    </div>
  );
}
