in vec3 surfaceColor;
in vec3 surfaceNormal;
in float depth;

void main() {
  gl_FragColor = vec4(shade(surfaceColor, normalize(surfaceNormal), depth), 1.0);
}
