// Lights a surface. These functions read the light list, which only the fragment stage can see.
import package::math::constants::{PI};
import package::render::brdf::{DIELECTRIC_F0, fresnel_schlick, ggx_albedo, halfway_between, multiple_scattering, specular_blinn_phong, specular_ggx};
import package::render::environment::{environment_diffuse, environment_radiance};
import package::render::incident::{PUNCTUAL_LIGHTS, incident_light, lights_near, next_light};
import package::render::scene::{scene};
import package::render::shadows::{sun_shadow};
import package::render::surface::{Surface};
import package::render::view::{direction_to_eye};

override BLINN_PHONG = false;

/// What a surface's response to every light has in common.
struct Reflector {
  to_eye: vec3f,
  diffuse: vec3f,
  f0: vec3f,
  /// Of the GGX lobe.
  albedo: vec2f,
}

fn reflector_of(surface: Surface) -> Reflector {
  let to_eye = direction_to_eye(surface.position);
  return Reflector(
    to_eye,
    surface.base_color * (1.0 - surface.metallic),
    mix(vec3f(DIELECTRIC_F0), surface.base_color, surface.metallic),
    ggx_albedo(saturate(dot(surface.normal, to_eye)), surface.roughness),
  );
}

/// The radiance towards the eye for each lux that arrives from a direction: the BRDF times the cosine.
fn reflect_light(surface: Surface, reflector: Reflector, to_light: vec3f) -> vec3f {
  let to_eye = reflector.to_eye;
  let cosine = saturate(dot(surface.normal, to_light));
  if BLINN_PHONG {
    let highlight = specular_blinn_phong(surface.normal, to_eye, to_light, surface.specular, surface.shininess);
    return (surface.base_color / PI + highlight) * cosine;
  }
  let entering = 1.0 - fresnel_schlick(vec3f(DIELECTRIC_F0), saturate(dot(to_eye, halfway_between(to_eye, to_light))));
  // Returns what one bounce loses. Turquin 2019, "Practical Multiple Scattering Compensation for Microfacet Models".
  let compensation = 1.0 + reflector.f0 * (1.0 / (reflector.albedo.x + reflector.albedo.y) - 1.0);
  let specular = specular_ggx(surface.normal, to_eye, to_light, reflector.f0, surface.roughness);
  return (reflector.diffuse * entering / PI + specular * compensation) * cosine;
}

fn reflect_lights(surface: Surface, reflector: Reflector) -> vec3f {
  let sun = scene.sun_illuminance * sun_shadow(surface.position, surface.geometric_normal);
  var radiance = sun * reflect_light(surface, reflector, scene.sun_direction);
  if PUNCTUAL_LIGHTS {
    var cursor = lights_near(surface.position);
    while next_light(&cursor) {
      let incident = incident_light(cursor.light, surface.position, surface.geometric_normal);
      radiance += incident.illuminance * reflect_light(surface, reflector, incident.to_light);
    }
  }
  return radiance;
}

fn reflect_environment(surface: Surface, reflector: Reflector) -> vec3f {
  let around = environment_diffuse(surface.normal);
  if BLINN_PHONG {
    return surface.base_color * around * surface.occlusion;
  }
  let albedo = reflector.albedo;
  let single = reflector.f0 * albedo.x + albedo.y;
  let multiple = multiple_scattering(reflector.f0, single, albedo);
  let entering = 1.0 - (DIELECTRIC_F0 * albedo.x + albedo.y);
  // A rough lobe leans from the mirror direction towards the normal.
  let alpha = surface.roughness * surface.roughness;
  let lobe = normalize(mix(reflect(-reflector.to_eye, surface.normal), surface.normal, alpha * alpha));
  let mirrored = single * environment_radiance(lobe, surface.roughness);
  return (mirrored + (multiple + reflector.diffuse * entering) * around) * surface.occlusion;
}

/// The radiance that leaves a surface for the eye, under the sun and the punctual lights alone.
fn light_directly(surface: Surface) -> vec3f {
  return reflect_lights(surface, reflector_of(surface));
}

/// The radiance that leaves a surface for the eye, under every light and shadow.
fn light_surface(surface: Surface) -> vec3f {
  let reflector = reflector_of(surface);
  return reflect_lights(surface, reflector) + reflect_environment(surface, reflector) + surface.emissive;
}

/// The radiance of a white speck that scatters alike in all directions, such as smoke.
fn light_volume(position: vec3f) -> vec3f {
  var illuminance = scene.sun_illuminance * sun_shadow(position, vec3f(0.0));
  if PUNCTUAL_LIGHTS {
    var cursor = lights_near(position);
    while next_light(&cursor) {
      illuminance += incident_light(cursor.light, position, vec3f(0.0)).illuminance;
    }
  }
  let around = environment_diffuse(vec3f(0.0, 1.0, 0.0)) + environment_diffuse(vec3f(0.0, -1.0, 0.0));
  return illuminance / (4.0 * PI) + 0.5 * around;
}
