// A square that faces the camera, one instance to an atom.
uniform float radiusScale;
in float atom;
out vec2 corner;
flat out vec4 look;
flat out float centerDepth;

void main() {
  look = texelFetch(looks, texelOf(atom), 0) * vec4(1.0, 1.0, 1.0, radiusScale);
  vec4 center = modelViewMatrix * vec4(texelFetch(positions, texelOf(atom), 0).xyz, 1.0);
  corner = position.xy;
  centerDepth = -center.z;
  gl_Position = projectionMatrix * (center + vec4(corner * look.a, 0.0, 0.0));
}
