// A strip from one atom to another that turns to face the camera, one instance to a bond.
uniform float radius;
uniform float longest;
uniform float span;
uniform vec3 color;
uniform float colorShare;
in vec2 bond;
out vec2 corner;
out float axisDepth;
flat out vec3 firstColor;
flat out vec3 secondColor;
flat out vec3 across;
flat out vec3 facing;

void main() {
  vec3 first = (modelViewMatrix * vec4(texelFetch(positions, texelOf(bond.x), 0).xyz, 1.0)).xyz;
  vec3 second = (modelViewMatrix * vec4(texelFetch(positions, texelOf(bond.y), 0).xyz, 1.0)).xyz;
  firstColor = mix(texelFetch(looks, texelOf(bond.x), 0).rgb, color, colorShare);
  secondColor = mix(texelFetch(looks, texelOf(bond.y), 0).rgb, color, colorShare);
  across = normalize(cross(first, second - first));
  facing = normalize(cross(across, second - first));
  corner = position.xy;
  vec3 onAxis = mix(first, second, 0.5 + 0.5 * span * corner.y);
  axisDepth = -onAxis.z;
  float width = distance(first, second) < longest ? radius : 0.0;
  gl_Position = projectionMatrix * vec4(onAxis + corner.x * width * across, 1.0);
}
