import {
  BufferAttribute,
  Color,
  InstancedBufferAttribute,
  InstancedBufferGeometry,
  Mesh,
  type ShaderMaterial,
} from 'three';
import { createMaterial, type SceneUniforms } from './materials.ts';
import ringFragment from './shaders/ring.fragment.glsl?raw';
import sphereFragment from './shaders/sphere.fragment.glsl?raw';
import sphereVertex from './shaders/sphere.vertex.glsl?raw';
import stickFragment from './shaders/stick.fragment.glsl?raw';
import stickVertex from './shaders/stick.vertex.glsl?raw';

/** One draw call. `radiusScale` multiplies each atom's van der Waals radius. */
export function createSpheres(
  atoms: readonly number[],
  shared: SceneUniforms,
  style: { radiusScale: number; opacity: number },
): Mesh {
  return instancedSquares('atom', atoms, 1, createMaterial([sphereVertex, sphereFragment], shared, style));
}

export interface StickStyle {
  /** nm */
  readonly radius: number;
  readonly opacity?: number;
  /** Longer sticks (nm) are left out. */
  readonly longest?: number;
  /** The share of each bond that is drawn, about its middle. */
  readonly span?: number;
  /** In place of the colours of the atoms. */
  readonly color?: Color;
}

/** One draw call, for bonds given as flat pairs. */
export function createSticks(
  bonds: readonly number[],
  shared: SceneUniforms,
  { radius, opacity = 1, longest = 1e9, span = 1, color }: StickStyle,
): Mesh {
  const style = { radius, opacity, longest, span, color: color ?? new Color(), colorShare: color ? 1 : 0 };
  return instancedSquares('bond', bonds, 2, createMaterial([stickVertex, stickFragment], shared, style));
}

/** Rings that show through whatever is in front of their atoms. */
export function createRings(atoms: readonly number[], shared: SceneUniforms, color: Color): Mesh {
  const material = createMaterial([sphereVertex, ringFragment], shared, { radiusScale: 0.8, color });
  material.setValues({ transparent: true, depthTest: false, alphaToCoverage: false });
  const rings = instancedSquares('atom', atoms, 1, material);
  rings.renderOrder = 1;
  return rings;
}

function instancedSquares(name: string, indices: readonly number[], width: number, material: ShaderMaterial): Mesh {
  const geometry = new InstancedBufferGeometry();
  geometry.setAttribute('position', new BufferAttribute(Float32Array.of(-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0), 3));
  geometry.setIndex([0, 1, 2, 0, 2, 3]);
  geometry.setAttribute(name, new InstancedBufferAttribute(new Float32Array(indices), width));
  geometry.instanceCount = indices.length / width;
  const mesh = new Mesh(geometry, material);
  mesh.frustumCulled = false;
  mesh.visible = indices.length > 0;
  return mesh;
}
