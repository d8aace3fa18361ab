import { Download, Link } from 'lucide-react';
import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { experimentFile } from '../../experiment/outputs.ts';
import { Popup } from '../ui/popup.tsx';
import { saveFile } from '../ui/save-file.ts';
import { routeOf } from '../workspace/navigation.ts';
import { hashOf } from '../workspace/route.ts';
import type { Bench } from '../workspace/store.ts';
import { ShareLink } from './share-link.tsx';

export function ShareMenu({ bench }: { readonly bench: Bench }): ReactElement {
  const trigger = (
    <button type="button" className="button quiet">
      <Link size={15} aria-hidden /> Share
    </button>
  );
  return (
    <Popup title="Share this experiment" trigger={trigger}>
      <WaysToShare bench={bench} />
    </Popup>
  );
}

function WaysToShare({ bench }: { readonly bench: Bench }): ReactElement {
  const experiment = useStore(bench.run.status, (status) => status.experiment);
  const title = bench.lesson?.lesson.title ?? bench.run.facts.title;
  const save = (): void => saveFile('experiment.json', experimentFile(experiment));
  return (
    <>
      {experiment.system.kind === 'files' ? (
        <p className="lead">
          Your files stay on this computer, so no link can hold them. The experiment file has them and your settings:
          whoever opens it here gets the same run.
        </p>
      ) : (
        <ShareLink hash={hashOf(routeOf(bench))} title={title} isLesson={bench.lesson !== undefined}>
          Whoever opens the link starts with this system, these settings, this seed and this view.
        </ShareLink>
      )}
      <hr />
      <button type="button" className="button" onClick={save}>
        <Download size={15} aria-hidden /> Save the experiment file
      </button>
    </>
  );
}
