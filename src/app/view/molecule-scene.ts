import { Color, Group, type Material, type Mesh, Scene, Vector2 } from 'three';
import { norm } from '../../math/vector.ts';
import type { Frame } from '../../model/state.ts';
import type { Topology } from '../../model/topology.ts';
import type { Anatomy } from './anatomy.ts';
import { type Appearance, layersOf } from './appearance.ts';
import { arrange, middleOf, reachOf } from './arrange.ts';
import { createAtomTexture, writeElementLooks, writePositions } from './atom-textures.ts';
import { BoxOutline } from './box-outline.ts';
import { Cartoon } from './cartoon.ts';
import { createRings, createSpheres, createSticks } from './impostors.ts';
import type { SceneUniforms } from './materials.ts';

export interface SceneStyle extends Appearance {
  /** Atoms to draw a ring around. */
  readonly marked: readonly number[];
  /** CSS colours. */
  readonly colors: { readonly background: string; readonly outline: string; readonly mark: string };
}

/** Room (nm) for the outermost atoms' own size and motion. */
const MARGIN = 0.12;

/** All that is drawn of one system. A new frame costs one texture upload, and the cartoon if there is one. */
export class MoleculeScene {
  readonly scene = new Scene();
  /** Of the sphere about the origin that holds what is worth seeing in the first frame (nm). */
  readonly radius: number;
  private readonly positions: Float32Array;
  private readonly uniforms: SceneUniforms;
  private readonly parts = new Group();
  private readonly outline = new BoxOutline();
  /** Freed after the next draw, so that their compiled shaders are used again. */
  private readonly retired: Mesh[] = [];
  private cartoon: Cartoon | undefined;

  constructor(
    private readonly topology: Topology,
    private readonly anatomy: Anatomy,
    first: Frame,
  ) {
    this.positions = new Float32Array(3 * topology.atomCount);
    this.uniforms = {
      positions: { value: createAtomTexture(topology.atomCount) },
      looks: { value: createAtomTexture(topology.atomCount) },
      background: { value: new Color() },
      fogRange: { value: new Vector2() },
    };
    writeElementLooks(this.uniforms.looks.value, topology.elements);
    this.scene.background = this.uniforms.background.value;
    this.scene.onAfterRender = () => this.retired.splice(0).forEach(release);
    this.scene.add(this.parts, this.outline);
    this.setFrame(first);
    this.radius = this.framingRadius(first);
  }

  setFrame(frame: Frame): void {
    arrange(frame, this.anatomy, this.positions);
    writePositions(this.uniforms.positions.value, this.positions);
    this.cartoon?.update(this.positions);
    this.outline.show(frame.box);
  }

  setStyle({ marked, colors, ...appearance }: SceneStyle): void {
    const { uniforms, parts } = this;
    this.retired.push(...(parts.children as Mesh[]));
    uniforms.background.value.set(colors.background);
    this.outline.material.color.set(colors.outline);
    parts.clear();
    for (const { atoms, bonds, radiusScale, stickRadius, opacity } of layersOf(
      this.topology,
      this.anatomy,
      appearance,
    )) {
      parts.add(createSpheres(atoms, uniforms, { radiusScale, opacity }));
      parts.add(createSticks(bonds, uniforms, { radius: stickRadius, opacity }));
    }
    parts.add(createRings(marked, uniforms, new Color(colors.mark)));
    this.cartoon = appearance.representation === 'cartoon' ? new Cartoon(this.anatomy.chains, uniforms) : undefined;
    this.cartoon?.update(this.positions);
    if (this.cartoon) parts.add(this.cartoon.mesh);
  }

  /** Fog sets in a little before the middle of the system. */
  setViewingDistance(distance: number): void {
    this.uniforms.fogRange.value.set(distance - 0.45 * this.radius, distance + 1.1 * this.radius);
  }

  dispose(): void {
    [...(this.parts.children as Mesh[]), ...this.retired, this.outline].forEach(release);
    this.uniforms.positions.value.dispose();
    this.uniforms.looks.value.dispose();
  }

  /** Between the solute and the whole box if there are both, so that the solute is large and the box still shows. */
  private framingRadius({ box }: Frame): number {
    const { solute, molecules } = this.anatomy;
    if (!box) return reachOf(this.positions, molecules.members) + MARGIN;
    const corner = norm(middleOf(box));
    return solute.length > 0 ? (reachOf(this.positions, solute) + MARGIN + corner) / 2 : 1.02 * corner;
  }
}

function release({ geometry, material }: Pick<Mesh, 'geometry' | 'material'>): void {
  geometry.dispose();
  (material as Material).dispose();
}
