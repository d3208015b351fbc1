// One triangle over the whole screen, behind everything.

varying vec3 sight;

void main() {
  vec3 ray = vec3(position.x / projectionMatrix[0][0], position.y / projectionMatrix[1][1], -1.0);
  sight = ray * mat3(viewMatrix);
  gl_Position = vec4(position.xy, 1.0, 1.0);
}
