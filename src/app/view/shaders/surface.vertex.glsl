in vec3 tint;
out vec3 surfaceColor;
out vec3 surfaceNormal;
out float depth;

void main() {
  vec4 seen = modelViewMatrix * vec4(position, 1.0);
  surfaceColor = tint;
  surfaceNormal = normalMatrix * normal;
  depth = -seen.z;
  gl_Position = projectionMatrix * seen;
}
