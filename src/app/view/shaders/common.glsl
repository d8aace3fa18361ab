// Shared by every shader of the view. Lengths are in nm; colours are sRGB throughout.
uniform highp sampler2D positions;
uniform highp sampler2D looks; // rgb: an atom's colour; a: its van der Waals radius
uniform vec3 background;
uniform vec2 fogRange; // distances from the camera
uniform float opacity;

ivec2 texelOf(float atom) {
  int width = textureSize(positions, 0).x;
  return ivec2(int(atom) % width, int(atom) / width);
}

// A key light over the viewer's left shoulder, a soft fill, a darker rim to part neighbours, and fog for depth.
vec3 shade(vec3 color, vec3 normal, float depth) {
  const vec3 key = vec3(-0.36, 0.53, 0.77);
  const vec3 halfway = vec3(-0.19, 0.28, 0.94);
  float light = 0.6 + 0.33 * dot(normal, key) + 0.12 * normal.z;
  float rim = mix(0.72, 1.0, smoothstep(0.1, 0.5, normal.z));
  vec3 lit = color * light * rim + 0.2 * pow(max(dot(normal, halfway), 0.0), 40.0);
  return mix(lit, background, 0.72 * smoothstep(fogRange.x, fogRange.y, depth));
}
