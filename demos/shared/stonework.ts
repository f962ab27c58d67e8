import type { MaterialOptions } from 'kinegraph';

const CODE = `
  fn luck_of(cell: vec2f) -> vec3f {
    let p = fract(cell.xyx * vec3f(0.1731, 0.3197, 0.2713) + 0.37);
    let q = p + dot(p, p.yzx + 19.7);
    return fract(q.xxy * q.yzz * 7.3);
  }

  fn edit_surface(surface: Surface, in: MaterialInput) -> Surface {
    let world = in.position + view.origin;
    let offset = world.xz - material.parameters[0].xy;
    let size = material.parameters[0].zw;
    let radius = length(offset);
    let is_floor = abs(surface.normal.y) > 0.6;
    let course = select(world.y + 0.01, radius, is_floor) / size.y;
    let ring = select(round(radius), ceil(course) * size.y, is_floor);
    let count = max(round(6.283 * ring / size.x), 1.0);
    let along = count * fract(atan2(offset.x, offset.y) / 6.283 + 0.618 * floor(course));
    let luck = luck_of(floor(vec2f(along, course)));

    // Joints fade away where they would be thinner than a pixel.
    let blur = length(fwidth(world)) / size.y;
    let detail = saturate(1.4 - 1.6 * blur);
    let within = fract(vec2f(along, course)) - 0.5;
    let corner = max(abs(within) * size - 0.5 * size + 0.3 * size.y, vec2f()) / (0.3 * size.y);
    let joint = smoothstep(0.75 - blur, 1.0 + blur, length(corner)) * detail;
    let bevel = (0.45 * sign(within) * corner * corner + 0.12 * (luck.yz - 0.5)) * detail;
    let outward = vec3f(offset.x, 0.0, offset.y) / max(radius, 1e-3);
    let across = select(vec3f(0.0, 1.0, 0.0), outward, is_floor);

    var stone = surface;
    stone.normal = normalize(surface.normal + bevel.x * vec3f(outward.z, 0.0, -outward.x) + bevel.y * across);
    stone.base_color *= (0.72 + 0.4 * luck.x + (luck.y - 0.5) * vec3f(0.12, 0.0, -0.12)) * (1.0 - 0.55 * joint);
    stone.roughness = mix(surface.roughness * (0.8 + 0.4 * luck.z), 1.0, joint);
    return stone;
  }`;

/** Stones laid in rings about `centre` on floors, and in courses on round walls. `size` is their length and width. */
export function stonework(centre: [x: number, z: number], size: [number, number], roughness: number): MaterialOptions {
  return { roughness, surface: { code: CODE, parameters: [...centre, ...size] } };
}
