// Affine transforms as `mat4x3f`: three axes and a translation. `m * vec4f(point, 1.0)` moves a point.

/// The transform `b` followed by `a`.
fn affine_multiply(a: mat4x3f, b: mat4x3f) -> mat4x3f {
  let axes = affine_axes(a);
  return mat4x3f(axes * b[0], axes * b[1], axes * b[2], axes * b[3] + a[3]);
}

/// The part of `m` that acts on directions.
fn affine_axes(m: mat4x3f) -> mat3x3f {
  return mat3x3f(m[0], m[1], m[2]);
}

fn affine_from(axes: mat3x3f, translation: vec3f) -> mat4x3f {
  return mat4x3f(axes[0], axes[1], axes[2], translation);
}
