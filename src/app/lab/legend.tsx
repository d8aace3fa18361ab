import type { ReactElement } from 'react';
import type { Annotations } from '../../dynamics/simulation.ts';
import { Element, elementSymbol } from '../../model/elements.ts';
import { formatCount } from '../../model/limits.ts';
import type { Topology } from '../../model/topology.ts';
import type { Anatomy } from '../view/anatomy.ts';
import type { Appearance } from '../view/appearance.ts';
import { ERROR_DECADES, quantityOf } from '../view/coloring.ts';
import { CHAIN_RAMP, CLUSTER_COLORS, cssColor, lookOfElement, NEUTRAL, VALUE_RAMP } from '../view/palette.ts';
import './legend.css';

const MOST_ELEMENTS = 9;

interface Props {
  readonly topology: Topology;
  readonly anatomy: Anatomy;
  readonly annotations: Annotations;
  readonly appearance: Appearance;
  /** nm/ps */
  readonly topSpeed: number;
  /** Whether a recorded frame is on show, which holds positions alone. */
  readonly inPast: boolean;
}

/** What the colours in a view mean. */
export function Legend(props: Props): ReactElement {
  return (
    <ul className="legend hint" aria-label="Colours">
      <Entries {...props} />
    </ul>
  );
}

function Entries({ topology, anatomy, annotations, appearance, topSpeed, inPast }: Props): ReactElement {
  const { coloring, representation } = appearance;
  const chain = anatomy.chains[0]?.protein ? ['N end', 'C end'] : ['First', 'Last'];
  if (quantityOf(coloring) && inPast) return <li>Recorded frames hold no speeds or errors.</li>;
  if (coloring === 'speed') return <Ramp colors={VALUE_RAMP} ends={['Speed 0', `${topSpeed} nm/ps`]} />;
  if (coloring === 'chain') return <Ramp colors={CHAIN_RAMP} ends={chain} />;
  if (coloring === 'cluster') return <Clusters {...annotations} />;
  if (coloring === 'constraintError') {
    const [least, most] = ERROR_DECADES.map((power) => `1e−${-power}`);
    return (
      <>
        <Ramp colors={VALUE_RAMP} ends={[`Error ${least}`, most]} />
        <Swatch color={NEUTRAL} label="Not held" />
      </>
    );
  }
  const elements = [...new Set(topology.elements)].filter((element) => element !== Element.none).sort((a, b) => a - b);
  return (
    <>
      {representation === 'cartoon' && <Ramp colors={CHAIN_RAMP} ends={chain} />}
      {elements.slice(0, MOST_ELEMENTS).map((element) => (
        <Swatch key={element} color={lookOfElement(element)[0]} label={elementSymbol(element)} />
      ))}
    </>
  );
}

function Clusters({ rigidParts = new Int32Array(), hinges }: Annotations): ReactElement {
  const count = new Set(rigidParts.filter((part) => part >= 0)).size;
  const counted = (number: number, noun: string): string => `${formatCount(number)} ${noun}${number === 1 ? '' : 's'}`;
  return (
    <>
      <li>
        {CLUSTER_COLORS.slice(0, Math.min(3, count)).map((color) => (
          <i key={color} style={{ background: cssColor(color) }} />
        ))}
        {counted(count, 'rigid cluster')}
      </li>
      {rigidParts.includes(-1) && <Swatch color={NEUTRAL} label="Flexible" />}
      {hinges && (
        <li>
          <i className="hinge" />
          {counted(hinges.length / 2, 'hinge')}
        </li>
      )}
    </>
  );
}

function Swatch({ color, label }: { readonly color: number; readonly label: string }): ReactElement {
  return (
    <li>
      <i style={{ background: cssColor(color) }} />
      {label}
    </li>
  );
}

function Ramp({ colors, ends }: { readonly colors: readonly number[]; readonly ends: string[] }): ReactElement {
  return (
    <li>
      {ends[0]}
      <i className="ramp" style={{ background: `linear-gradient(to right, ${colors.map(cssColor)})` }} />
      {ends[1]}
    </li>
  );
}
