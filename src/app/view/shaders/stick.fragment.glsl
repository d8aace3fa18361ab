// Shades the strip as a cylinder, each half in its atom's colour.
uniform mat4 projectionMatrix;
uniform float radius;
in vec2 corner;
in float axisDepth;
flat in vec3 firstColor;
flat in vec3 secondColor;
flat in vec3 across;
flat in vec3 facing;

void main() {
  float height = sqrt(max(1.0 - corner.x * corner.x, 0.0));
  vec3 toViewer = facing.z < 0.0 ? -facing : facing;
  float depth = axisDepth - radius * height / max(toViewer.z, 0.5);
  gl_FragDepth = 0.5 + 0.5 * (projectionMatrix[3].z / depth - projectionMatrix[2].z);
  vec3 normal = corner.x * across + height * toViewer;
  gl_FragColor = vec4(shade(corner.y < 0.0 ? firstColor : secondColor, normal, depth), opacity);
}
