// A ring around a marked atom.
uniform vec3 color;
in vec2 corner;

void main() {
  float offCenter = length(corner);
  float pixel = fwidth(offCenter);
  float ring = smoothstep(0.0, pixel, 1.0 - offCenter) * smoothstep(4.0 * pixel, 3.0 * pixel, 1.0 - offCenter);
  gl_FragColor = vec4(color, offCenter > 1.0 ? 0.0 : max(ring, 0.15));
}
