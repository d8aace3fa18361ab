// Shades the square as a sphere, and gives each pixel the sphere's depth.
uniform mat4 projectionMatrix;
in vec2 corner;
flat in vec4 look;
flat in float centerDepth;

void main() {
  float offCenter = length(corner);
  float coverage = clamp((1.0 - offCenter) / fwidth(offCenter), 0.0, 1.0);
  if (offCenter > 1.0) discard;
  vec3 normal = vec3(corner, sqrt(1.0 - offCenter * offCenter));
  float depth = centerDepth - look.a * normal.z;
  gl_FragDepth = 0.5 + 0.5 * (projectionMatrix[3].z / depth - projectionMatrix[2].z);
  gl_FragColor = vec4(shade(look.rgb, normal, depth), opacity * coverage);
}
