import type { ReactElement } from 'react';
import { presetExperiment } from '../../experiment/experiment.ts';
import { PRESETS } from '../../prepare/presets.ts';
import { type Card, Gallery, Shelf } from './gallery.tsx';

const PROTEINS = [
  'villin',
  'villin-water',
  'alanine-dipeptide',
  'alanine-dipeptide-water',
  'rigid-planes',
  'unres',
  'unres-protein-a',
  'unres-villin',
];
const LIQUIDS = [
  'water',
  'water-spce',
  'water-tip4p',
  'argon',
  'argon-crystal',
  'butane',
  'co2',
  'benzene-cluster',
  'tridecane',
];
const OTHERS = Object.keys(PRESETS).filter((name) => !PROTEINS.includes(name) && !LIQUIDS.includes(name));

export function SystemsPage(): ReactElement {
  return (
    <Gallery
      title="Systems"
      introduction="Ready to run, with every setting yours to change. To run your own, drop its files anywhere on the page."
    >
      <Shelf title="Proteins and peptides" introduction="From two residues to a fold." cards={PROTEINS.map(cardOf)} />
      <Shelf title="Liquids and solids" introduction="Many molecules of one kind." cards={LIQUIDS.map(cardOf)} />
      <Shelf title="Chains and models" introduction="Each made to show one thing clearly." cards={OTHERS.map(cardOf)} />
    </Gallery>
  );
}

function cardOf(name: string): Card {
  const { title, description } = PRESETS[name];
  const route = { kind: 'run', experiment: presetExperiment(name) } as const;
  return { route, thumbnail: `system-${name}`, title, text: description };
}
