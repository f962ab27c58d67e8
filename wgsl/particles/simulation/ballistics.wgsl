// Flight under a constant acceleration a and linear drag k, in closed form. With x = k t:
//   velocity = v e⁻ˣ + a t φ₁(x)             φ₁ = (1 - e⁻ˣ) / x
//   position = p + v t φ₁(x) + a t² φ₂(x)    φ₂ = (1 - φ₁) / x

const LN2 = 0.6931471805599453;

struct Body {
  position: vec3f,
  velocity: vec3f,
}

// φ₂ for 0 ≤ x ≤ ln 2, by its Taylor series to f32 precision. As a quotient it would cancel to nothing near 0.
fn phi2_series(x: f32) -> f32 {
  let tail = 1.0 / 720.0 - x * (1.0 / 5040.0 - x * (1.0 / 40320.0 - x * (1.0 / 362880.0 - x / 3628800.0)));
  return 0.5 - x * (1.0 / 6.0 - x * (1.0 / 24.0 - x * (1.0 / 120.0 - x * tail)));
}

// e⁻ˣ, φ₁ and φ₂ for x ≥ 0. The built-in `exp` is loose on some adapters, so the series gives that too.
fn drag_factors(x: f32) -> vec3f {
  // e⁻⁶⁴ is nothing beside 1.
  let bounded = min(x, 64.0);
  let halvings = floor(bounded / LN2);
  let rest = bounded - halvings * LN2;
  let phi2 = phi2_series(rest);
  let phi1 = 1.0 - rest * phi2;
  let decay = ldexp(1.0 - rest * phi1, -i32(halvings));
  let large = max(x, 0.5);
  let large_phi1 = (1.0 - decay) / large;
  return select(vec3f(decay, large_phi1, (1.0 - large_phi1) / large), vec3f(decay, phi1, phi2), halvings == 0.0);
}

fn coast(body: Body, acceleration: vec3f, drag: f32, seconds: f32) -> Body {
  let factors = drag_factors(drag * seconds);
  return Body(
    body.position + (body.velocity * factors.y + acceleration * (seconds * factors.z)) * seconds,
    body.velocity * factors.x + acceleration * (seconds * factors.y),
  );
}
