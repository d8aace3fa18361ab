import { Eye, Scan } from 'lucide-react';
import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { choiceParameter, numberParameter } from '../../model/parameter.ts';
import { SettingControl } from '../controls/setting-control.tsx';
import type { Run } from '../run/run.ts';
import { IconButton } from '../ui/icon-button.tsx';
import { Popup } from '../ui/popup.tsx';
import type { Anatomy } from '../view/anatomy.ts';
import { type Appearance, REPRESENTATIONS, type Representation } from '../view/appearance.ts';
import { resetCamera } from '../view/camera.ts';
import { COLORINGS, type Coloring } from '../view/coloring.ts';
import type { CameraStore } from '../workspace/camera-pose.ts';
import { appearanceOf, coloringsFor, NO_ANNOTATIONS } from './choose-appearance.ts';

const { cartoon: _, ...WITHOUT_CARTOON } = REPRESENTATIONS;

const REPRESENTATION = choiceParameter({
  label: 'Draw as',
  help: 'Spheres show how much room the atoms take; sticks show how they are joined.',
  choices: REPRESENTATIONS,
  default: 'ball-and-stick',
  live: true,
});

const COLORING = choiceParameter({
  label: 'Colour by',
  help: 'The legend in the corner of the view gives the scale.',
  choices: COLORINGS,
  default: 'element',
  live: true,
});

const WATER_OPACITY = numberParameter({
  label: 'Water',
  help: 'Fades the water to show what is in it. It is simulated all the same.',
  unit: '%',
  default: 100,
  range: [0, 100],
  slider: { range: [0, 100] },
  integer: true,
  live: true,
});

interface Props {
  readonly run: Run;
  readonly anatomy: Anatomy;
  readonly chosen: Partial<Appearance>;
  readonly camera: CameraStore;
  onChange(change: Partial<Appearance>): void;
}

export function ViewOptions({ run, anatomy, chosen, camera, onChange }: Props): ReactElement {
  const annotations = useStore(run.feed, (feed) => feed.annotations ?? NO_ANNOTATIONS);
  const appearance = appearanceOf(run, anatomy, annotations, chosen);
  const colorings = coloringsFor(run, anatomy, annotations).map((coloring) => [coloring, COLORINGS[coloring]]);
  return (
    <>
      <IconButton icon={Scan} label="Fit the view" onClick={() => resetCamera(camera)} />
      <Popup title="Appearance" trigger={<IconButton icon={Eye} label="Appearance" />}>
        <SettingControl
          parameter={{ ...REPRESENTATION, choices: anatomy.chains.length > 0 ? REPRESENTATIONS : WITHOUT_CARTOON }}
          value={appearance.representation}
          onChange={(value) => onChange({ representation: value as Representation })}
        />
        <SettingControl
          parameter={{ ...COLORING, choices: Object.fromEntries(colorings) }}
          value={appearance.coloring}
          onChange={(value) => onChange({ coloring: value as Coloring })}
        />
        {anatomy.waterCount > 0 && (
          <SettingControl
            parameter={WATER_OPACITY}
            value={Math.round(100 * appearance.waterOpacity)}
            onChange={(value) => onChange({ waterOpacity: Math.max(0, Math.min(1, Number(value) / 100 || 0)) })}
          />
        )}
        <hr />
        <p className="hint">Drag to turn, with Shift to move. Scroll or pinch to zoom.</p>
      </Popup>
    </>
  );
}
