// How shading walks the lights besides the sun. These functions find none. With its first such light, a renderer
// loads light/punctual.wgsl and puts that file's in their place.

override PUNCTUAL_LIGHTS = false;

/// What arrives at a point from one light.
struct IncidentLight {
  to_light: vec3f,
  /// Lux on a surface that faces the light.
  illuminance: vec3f,
}

/// A place in the list of lights that may reach a point.
struct LightCursor {
  first_word: u32,
  word: u32,
  bits: u32,
  light: u32,
}

fn lights_near(position: vec3f) -> LightCursor {
  return LightCursor();
}

fn next_light(cursor: ptr<function, LightCursor>) -> bool {
  return false;
}

fn incident_light(index: u32, position: vec3f, normal: vec3f) -> IncidentLight {
  return IncidentLight();
}
