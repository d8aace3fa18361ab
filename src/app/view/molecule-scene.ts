import { Color, type DataTexture, Group, type Material, type Mesh, Scene, Vector2 } from 'three';
import type { Annotations } from '../../dynamics/simulation.ts';
import type { Frame } from '../../model/state.ts';
import type { Topology } from '../../model/topology.ts';
import type { Anatomy } from './anatomy.ts';
import { type Appearance, type Layer, layersOf } from './appearance.ts';
import { Arrangement } from './arrange.ts';
import { createAtomTexture, writeLooks, writePositions } from './atom-textures.ts';
import { BoxOutline } from './box-outline.ts';
import { Cartoon } from './cartoon.ts';
import { chainColors, clusterColors, elementColors, quantityOf, valueColors } from './coloring.ts';
import { createCurves } from './curves.ts';
import { createRings, createSpheres, createSticks } from './impostors.ts';
import type { SceneUniforms } from './materials.ts';
import { lookOfElement, SELECTED } from './palette.ts';
import { type Staging, stagingOf } from './staging.ts';

export interface SceneStyle extends Appearance {
  readonly annotations: Annotations;
  /** Atoms to draw a ring around. */
  readonly marked: readonly number[];
  /** CSS colours. */
  readonly colors: Readonly<Record<'background' | 'outline' | 'mark' | 'hinge', string>>;
}

/** What changes the colours of atoms, and nothing else. */
export interface Paint {
  readonly selected: ArrayLike<number>;
  /** nm/ps */
  readonly topSpeed: number;
}

/** Stored trajectories may hold molecules that are split across the box. Longer bonds (nm) are not drawn. */
const LONGEST_BOND = 0.8;
/** The radius (nm) of a bead for which the thickness of sticks is given. */
const USUAL_BEAD_RADIUS = 0.2;
/** A hinge is a sleeve on its bond: this much thicker, and over this share of its length. */
const HINGE = { thickness: 1.7, span: 0.26 };
/** Atoms that are fainter than this are looked through when picking. */
const FAINTEST_PICKED = 0.5;

/** All that is drawn of one system. A new frame costs one texture upload, and the cartoon if there is one. */
export class MoleculeScene {
  readonly scene = new Scene();
  readonly staging: Staging;
  readonly arrangement: Arrangement;
  /** By atom, as drawn (nm); zero for those that cannot be picked. */
  readonly drawnRadii: Float32Array;
  private readonly radii: Float32Array;
  private readonly uniforms: SceneUniforms;
  private readonly parts = new Group();
  private readonly outline = new BoxOutline();
  /** Freed after the next draw, so that their compiled shaders are used again. */
  private readonly retired: Mesh[] = [];
  private cartoon: Cartoon | undefined;
  private curvePoints: DataTexture | undefined;
  private coloring: Appearance['coloring'] = 'element';
  /** The colours that do not change from frame to frame. */
  private steadyColors: Uint32Array;
  private values: Float32Array | undefined;
  private paint: Paint = { selected: [], topSpeed: 1 };

  constructor(
    private readonly topology: Topology,
    private readonly anatomy: Anatomy,
    first: Frame,
    curves?: Annotations['curves'],
  ) {
    this.staging = stagingOf(topology, anatomy, first, curves);
    this.arrangement = new Arrangement(anatomy, first, this.staging.centre);
    this.radii = Float32Array.from(
      topology.elements,
      (element) => this.staging.beadRadius ?? lookOfElement(element)[1],
    );
    this.drawnRadii = new Float32Array(topology.atomCount);
    this.steadyColors = elementColors(topology);
    this.uniforms = {
      positions: { value: createAtomTexture(topology.atomCount) },
      looks: { value: createAtomTexture(topology.atomCount) },
      background: { value: new Color() },
      fogRange: { value: new Vector2() },
    };
    this.scene.background = this.uniforms.background.value;
    this.scene.onAfterRender = () => this.retired.splice(0).forEach(release);
    this.scene.add(this.parts, this.outline);
    this.setFrame(first);
  }

  /** `values` are those of the quantity that the atoms are coloured by. Without them they take their usual colours. */
  setFrame(frame: Frame, values?: Float32Array): void {
    this.arrangement.show(frame);
    writePositions(this.uniforms.positions.value, this.arrangement.positions);
    this.cartoon?.update(this.arrangement.positions);
    this.outline.show(frame.box);
    if (values === this.values) return;
    this.values = values;
    this.repaint();
  }

  setStyle(style: SceneStyle): void {
    const { topology, anatomy, uniforms, parts } = this;
    const { colors, annotations, coloring } = style;
    this.retired.push(...(parts.children as Mesh[]));
    parts.clear();
    this.drawnRadii.fill(0);
    uniforms.background.value.set(colors.background);
    this.outline.material.color.set(colors.outline);
    const layers = layersOf(topology, anatomy, style);
    for (const layer of layers) this.addLayer(layer);
    if (coloring === 'cluster' && annotations.hinges) this.addHinges(annotations.hinges, layers, colors.hinge);
    this.setCurves(annotations.curves, colors.outline);
    parts.add(createRings(style.marked, uniforms, new Color(colors.mark)));
    this.cartoon = style.representation === 'cartoon' ? new Cartoon(anatomy.chains, uniforms) : undefined;
    this.cartoon?.update(this.arrangement.positions);
    if (this.cartoon) parts.add(this.cartoon.mesh);
    this.coloring = coloring;
    if (coloring === 'cluster') this.steadyColors = clusterColors(topology, annotations);
    else if (coloring === 'chain' || anatomy.isBeads) this.steadyColors = chainColors(topology, anatomy);
    else this.steadyColors = elementColors(topology);
    this.repaint();
  }

  setPaint(paint: Paint): void {
    this.paint = paint;
    this.repaint();
  }

  /** Fog sets in a little before the middle of the system, or for a flat one behind it. */
  setViewingDistance(distance: number): void {
    const { radius, flat } = this.staging;
    this.uniforms.fogRange.value.set(distance - (flat ? 0 : 0.45 * radius), distance + 1.1 * radius);
  }

  dispose(): void {
    [...(this.parts.children as Mesh[]), ...this.retired, this.outline].forEach(release);
    this.uniforms.positions.value.dispose();
    this.uniforms.looks.value.dispose();
    this.curvePoints?.dispose();
  }

  private addLayer({ atoms, bonds, radiusScale, stickRadius, opacity }: Layer): void {
    const { beadRadius } = this.staging;
    const radius = stickRadius * (beadRadius ? beadRadius / USUAL_BEAD_RADIUS : 1);
    const longest = beadRadius ? undefined : LONGEST_BOND;
    this.parts.add(createSpheres(atoms, this.uniforms, { radiusScale, opacity }));
    this.parts.add(createSticks(bonds, this.uniforms, { radius, opacity, longest }));
    if (opacity >= FAINTEST_PICKED) for (const atom of atoms) this.drawnRadii[atom] = radiusScale * this.radii[atom];
  }

  private addHinges(hinges: Int32Array, layers: readonly Layer[], color: string): void {
    const { drawnRadii } = this;
    const drawn = hinges.filter((atom, slot) => drawnRadii[atom] > 0 && drawnRadii[hinges[slot ^ 1]] > 0);
    const radius = HINGE.thickness * Math.max(0, ...layers.map(({ stickRadius }) => stickRadius));
    this.parts.add(createSticks([...drawn], this.uniforms, { radius, span: HINGE.span, color: new Color(color) }));
  }

  private setCurves(curves: Annotations['curves'], color: string): void {
    this.curvePoints?.dispose();
    const drawn = curves?.length ? createCurves(curves, this.staging, this.uniforms, new Color(color)) : undefined;
    this.curvePoints = drawn?.texture;
    if (drawn) this.parts.add(drawn.mesh);
  }

  private repaint(): void {
    const { values, paint, coloring } = this;
    const quantity = quantityOf(coloring);
    const byValue = quantity && values && valueColors(quantity, values, paint.topSpeed);
    const colors = byValue ?? this.steadyColors.slice();
    for (let n = 0; n < paint.selected.length; n++) colors[paint.selected[n]] = SELECTED;
    writeLooks(this.uniforms.looks.value, colors, this.radii);
    const keepsRamp = !byValue && coloring !== 'cluster';
    this.cartoon?.paint((atom) => (keepsRamp && colors[atom] !== SELECTED ? undefined : colors[atom]));
  }
}

function release({ geometry, material }: Pick<Mesh, 'geometry' | 'material'>): void {
  geometry.dispose();
  (material as Material).dispose();
}
