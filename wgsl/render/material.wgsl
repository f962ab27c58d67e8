import package::render::fog::{apply_fog};
import package::render::lighting::{light_surface};
import package::render::output::{output_color};
import package::render::surface::{Surface, default_surface};

/// What the vertex stage gives a material. Members that it does not need may be zero.
struct MaterialInput {
  /// In relative space.
  position: vec3f,
  /// Of the front side, at any length.
  normal: vec3f,
  /// At any length. The bitangent is w · (normal × tangent), so a mirroring transform negates w.
  tangent: vec4f,
  uv0: vec2f,
  uv1: vec2f,
  /// Multiplies the base colour and alpha: the vertex colour times any tint.
  color: vec4f,
  /// Whether the side that `normal` belongs to is seen.
  front_facing: bool,
}

/// The whole fragment stage of a colour view.
fn shade_material(in: MaterialInput) -> vec4f {
  let surface = default_surface(in.position, normalize(in.normal), in.color.rgb);
  return output_color(apply_fog(light_surface(surface), in.position), 1.0);
}

/// The whole fragment stage of a shadow view, for a material that has holes.
fn cut_out_material(in: MaterialInput) {
  if in.color.a < 0.5 {
    discard;
  }
}
