import package::math::constants::{TAU};
import package::math::quaternion::{sine_ratio};

// The cosine and sine of an angle given in turns, to f32 precision. The built-ins may err by 2⁻¹¹.
fn unit_circle(turns: f32) -> vec2f {
  let wrapped = turns - round(turns);
  let to_quarter = TAU * (0.25 - abs(wrapped));
  let folded = TAU * sign(wrapped) * min(abs(wrapped), 0.5 - abs(wrapped));
  return vec2f(to_quarter * sine_ratio(to_quarter), folded * sine_ratio(folded));
}
