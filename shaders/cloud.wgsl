// The app's three-dimensional view. WebGPU's own points are one pixel wide, so each is drawn as a square.

struct View {
  to_clip: mat4x4f,
  // In clip space.
  point_width: f32,
  // 256 packed colours, four to an element because of the alignment of uniform arrays.
  colours: array<vec4u, 64>,
}

struct Corner {
  @builtin(position) position: vec4f,
  @location(0) @interpolate(flat) colour: vec4f,
}

@group(0) @binding(0) var<uniform> view: View;
// A position, then its colour's level from 0 to 1.
@group(0) @binding(1) var<storage, read> points: array<vec4f>;

@vertex
fn place(@builtin(vertex_index) vertex: u32) -> Corner {
  let point = points[vertex / 6u];
  // Corners 0, 1, 2 and 1, 2, 3 are the square's two triangles.
  let corner = vertex % 3u + vertex % 6u / 3u;
  let offset = (vec2f(f32(corner & 1u), f32(corner >> 1u)) - 0.5) * view.point_width;
  let centre = view.to_clip * vec4f(point.xyz, 1.0);
  let level = u32(round(255.0 * point.w));
  return Corner(
    vec4f(centre.xy + offset * centre.w, centre.zw),
    unpack4x8unorm(view.colours[level / 4u][level % 4u]),
  );
}

@fragment
fn paint(corner: Corner) -> @location(0) vec4f {
  return corner.colour;
}
