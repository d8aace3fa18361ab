import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { movesBeads } from '../../dynamics/parameters.ts';
import { lengthsAndAngles } from '../../model/box.ts';
import { formatCount } from '../../model/limits.ts';
import { netCharge } from '../../model/system.ts';
import { PRESETS } from '../../prepare/presets.ts';
import type { Run, RunFeed } from '../run/run.ts';
import { formatNumber } from '../ui/format.ts';
import { LiveText } from '../ui/live-text.tsx';
import { openAsNewEntry } from '../workspace/navigation.ts';
import { reportProblem } from '../workspace/open-run.ts';
import './system-facts.css';

export function SystemFacts({ run }: { readonly run: Run }): ReactElement {
  const { title, topology, warnings, simulation, otherPurpose } = run.facts;
  const source = useStore(run.status, ({ experiment }) => experiment.system);
  const preset = source.kind === 'preset' ? PRESETS[source.name] : undefined;
  const files = source.kind === 'files' ? source.files : [];
  const settings = useStore(run.status, (status) => status.settings);
  const inRods = movesBeads(settings);
  const inAtoms = !inRods && settings.dynamics !== 'unres';
  const wasUnited = settings.dynamics === 'unres' && source.kind === 'preset' && !source.name.startsWith('unres');
  const description = wasUnited ? 'Reduced to two sites to a residue.' : preset?.description;
  const facts = {
    [inAtoms ? 'Atoms' : 'Beads']: formatCount(topology.atomCount),
    [inRods ? 'Chains' : 'Residues']: formatCount(topology.residues.length),
    ...(simulation &&
      inAtoms && {
        'Net charge': `${formatNumber(Number(netCharge(simulation.loaded.system).toFixed(3)) + 0)} e`,
      }),
    ...(simulation && { 'Degrees of freedom': formatCount(simulation.degreesOfFreedom) }),
    Box: <LiveText run={run} text={describeBox} />,
    [simulation ? 'Frames recorded' : 'Frames']: <LiveText run={run} text={describeFrames} />,
  };
  return (
    <div className="system-facts stack">
      <header className="stack">
        <h1>{preset?.title ?? title}</h1>
        <p className="lead">{description ?? describeFiles(files.map(({ name }) => name))}</p>
      </header>
      <dl>
        {Object.entries(facts).map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd className="number">{value}</dd>
          </div>
        ))}
      </dl>
      {otherPurpose && (
        <button
          type="button"
          className="button"
          onClick={() => openAsNewEntry({ files, settings: {}, purpose: otherPurpose }).catch(reportProblem)}
        >
          {otherPurpose === 'play' ? 'Play the stored frames instead' : 'Simulate these files instead'}
        </button>
      )}
      <Remarks title="Changed on the way in" remarks={warnings} />
      <Remarks title="How it is computed" remarks={simulation?.notes ?? []} />
    </div>
  );
}

function Remarks({ title, remarks }: { title: string; remarks: readonly string[] }): ReactElement | undefined {
  if (remarks.length === 0) return undefined;
  return (
    <section className="stack">
      <h2 className="eyebrow">{title}</h2>
      {[...new Set(remarks)].map((remark) => (
        <p key={remark} className="remark">
          {remark}
        </p>
      ))}
    </section>
  );
}

function describeFiles(names: readonly string[]): string {
  return `From ${names.slice(0, 3).join(', ')}${names.length > 3 ? ` and ${names.length - 3} more` : ''}.`;
}

function describeBox({ frame: { box } }: RunFeed): string {
  if (!box) return 'none';
  const { lengths } = lengthsAndAngles(box);
  return `${lengths.map((length) => length.toFixed(2)).join(' × ')} nm`;
}

function describeFrames({ recordedFrames }: RunFeed): string {
  return formatCount(recordedFrames);
}
