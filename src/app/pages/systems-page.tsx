import type { ReactElement } from 'react';
import { presetExperiment } from '../../experiment/experiment.ts';
import { PRESETS } from '../../prepare/presets.ts';
import { Gallery } from './gallery.tsx';

export function SystemsPage(): ReactElement {
  return (
    <Gallery
      title="Systems"
      introduction="Ready to run, with every setting yours to change. To run your own, drop its files anywhere on the page."
      cards={Object.entries(PRESETS).map(([name, { title, description }]) => ({
        route: { kind: 'run', experiment: presetExperiment(name) },
        title,
        text: description,
      }))}
    />
  );
}
