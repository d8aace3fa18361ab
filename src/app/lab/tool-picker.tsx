import { Hand, Lock, type LucideIcon, Rotate3d, Ruler } from 'lucide-react';
import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import type { Settings } from '../../experiment/settings.ts';
import { movesMolecules } from '../controls/offered-settings.ts';
import type { Run } from '../run/run.ts';
import { chooseTool, type Tool, type TouchStore } from '../touch/touch-store.ts';

const TOOLS: readonly { tool: Tool; label: string; icon: LucideIcon; worksWith?(settings: Settings): boolean }[] = [
  { tool: 'turn', label: 'Turn', icon: Rotate3d },
  {
    tool: 'pull',
    label: 'Pull',
    icon: Hand,
    worksWith: (settings) => movesMolecules(settings) || settings.dynamics === 'unres',
  },
  { tool: 'measure', label: 'Ruler', icon: Ruler },
  { tool: 'rigid', label: 'Rigid', icon: Lock, worksWith: movesMolecules },
];

/** What the pointer does in the view. */
export function ToolPicker({ run, touch }: { readonly run: Run; readonly touch: TouchStore }): ReactElement {
  const chosen = useStore(touch, ({ tool }) => tool);
  const settings = useStore(run.status, (status) => status.settings);
  const offered = TOOLS.filter(({ worksWith }) => !worksWith || (run.facts.simulation && worksWith(settings)));
  return (
    <fieldset className="tool-picker" aria-label="Tools">
      {offered.map(({ tool, label, icon: Icon }) => (
        <button
          key={tool}
          type="button"
          className="button quiet"
          title={label}
          aria-pressed={tool === chosen}
          onClick={() => chooseTool(touch, tool === chosen ? 'turn' : tool)}
        >
          <Icon size={15} aria-hidden /> <span>{label}</span>
        </button>
      ))}
    </fieldset>
  );
}
