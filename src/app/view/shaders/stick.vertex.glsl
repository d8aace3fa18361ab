// A strip from one atom to another that turns to face the camera, one instance to a bond.
uniform float radius;
in vec2 bond;
out vec2 corner;
out float axisDepth;
flat out vec3 firstColor;
flat out vec3 secondColor;
flat out vec3 across;
flat out vec3 facing;

// Stored trajectories may hold molecules that are split across the box.
const float LONGEST_BOND = 0.8;

void main() {
  vec3 first = (modelViewMatrix * vec4(texelFetch(positions, texelOf(bond.x), 0).xyz, 1.0)).xyz;
  vec3 second = (modelViewMatrix * vec4(texelFetch(positions, texelOf(bond.y), 0).xyz, 1.0)).xyz;
  firstColor = texelFetch(looks, texelOf(bond.x), 0).rgb;
  secondColor = texelFetch(looks, texelOf(bond.y), 0).rgb;
  across = normalize(cross(first, second - first));
  facing = normalize(cross(across, second - first));
  corner = position.xy;
  vec3 onAxis = corner.y < 0.0 ? first : second;
  axisDepth = -onAxis.z;
  float width = distance(first, second) < LONGEST_BOND ? radius : 0.0;
  gl_Position = projectionMatrix * vec4(onAxis + corner.x * width * across, 1.0);
}
