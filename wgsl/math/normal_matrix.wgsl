/// The cofactors of `m`: its inverse transpose times its determinant, which exists for singular matrices too.
fn cofactor_matrix(m: mat3x3f) -> mat3x3f {
  return mat3x3f(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]));
}

/// Carries normals as `m` carries surfaces. They still point outward under a mirror, and need normalising.
fn normal_matrix(m: mat3x3f) -> mat3x3f {
  let cofactors = cofactor_matrix(m);
  return cofactors * select(1.0, -1.0, dot(m[0], cofactors[0]) < 0.0);
}
