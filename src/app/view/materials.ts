import {
  type Color,
  ColorManagement,
  type DataTexture,
  DoubleSide,
  type IUniform,
  ShaderMaterial,
  type Vector2,
} from 'three';
import common from './shaders/common.glsl?raw';

// The shaders work on sRGB values as they are written.
ColorManagement.enabled = false;

/** The uniforms of common.glsl. Every material of a view shares these objects. */
export interface SceneUniforms {
  readonly positions: IUniform<DataTexture>;
  readonly looks: IUniform<DataTexture>;
  readonly background: IUniform<Color>;
  readonly fogRange: IUniform<Vector2>;
}

export function createMaterial(
  [vertex, fragment]: readonly [string, string],
  shared: SceneUniforms,
  own: Readonly<Record<string, number | Color>> = {},
): ShaderMaterial {
  const values = { opacity: 1, ...own };
  return new ShaderMaterial({
    vertexShader: common + vertex,
    fragmentShader: common + fragment,
    uniforms: { ...shared, ...Object.fromEntries(Object.entries(values).map(([name, value]) => [name, { value }])) },
    side: DoubleSide,
    forceSinglePass: true,
    transparent: values.opacity < 1,
    depthWrite: values.opacity === 1,
    alphaToCoverage: values.opacity === 1,
  });
}
