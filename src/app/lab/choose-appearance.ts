import { useEffect, useState } from 'react';
import type { Annotations } from '../../dynamics/simulation.ts';
import { followFeed } from '../run/follow-feed.ts';
import type { Run } from '../run/run.ts';
import type { Anatomy } from '../view/anatomy.ts';
import { type Appearance, usualAppearance } from '../view/appearance.ts';
import { COLORINGS, type Coloring, fitTopSpeed } from '../view/coloring.ts';

const RESCALE_MS = 500;
export const NO_ANNOTATIONS: Annotations = {};

/** Those that say something about a run. */
export function coloringsFor({ facts }: Run, anatomy: Anatomy, { rigidParts }: Annotations): Coloring[] {
  const applies: Record<Coloring, boolean> = {
    element: !anatomy.isBeads,
    chain: anatomy.isBeads || facts.topology.bonds.length / 2 > 2 * anatomy.waterCount,
    cluster: rigidParts !== undefined,
    speed: facts.simulation !== undefined,
    constraintError: facts.simulation !== undefined,
  };
  return (Object.keys(COLORINGS) as Coloring[]).filter((coloring) => applies[coloring]);
}

/** What the visitor has chosen, as far as it applies to the run, and otherwise what is usual for it. */
export function appearanceOf(
  run: Run,
  anatomy: Anatomy,
  annotations: Annotations,
  chosen: Partial<Appearance>,
): Appearance {
  const usual = usualAppearance(run.facts.topology, anatomy, annotations);
  const coloring = coloringsFor(run, anatomy, annotations).find((offered) => offered === chosen.coloring);
  return { ...usual, ...chosen, coloring: coloring ?? usual.coloring };
}

/** The end of the scale of speeds (nm/ps). Compared runs share that of the first. */
export function useTopSpeed(run: Run, wanted: boolean): number {
  const [topSpeed, setTopSpeed] = useState<number>();
  useEffect(() => {
    if (!wanted) return undefined;
    return followFeed(run, RESCALE_MS, ({ atomValues }) => {
      if (atomValues?.quantity === 'speed') setTopSpeed((present) => fitTopSpeed(atomValues.values, present));
    });
  }, [run, wanted]);
  return topSpeed ?? 1;
}
