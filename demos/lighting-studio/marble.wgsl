// A material of our own: veins that run through the stone, whatever its shape. Lights and shadows come for free.
fn edit_surface(surface: Surface, in: MaterialInput) -> Surface {
  var point = (in.position + view.origin) * material.parameters[0].w;
  for (var octave = 1.0; octave < 20.0; octave *= 2.1) {
    point += 0.75 * sin(point.yzx * octave + octave) / octave;
  }
  let vein = pow(1.0 - abs(sin(point.x + point.y + 0.5 * point.z)), 4.0);

  var marble = surface;
  marble.base_color = mix(surface.base_color, material.parameters[0].rgb, vein);
  marble.roughness = mix(surface.roughness, 0.4, vein);
  return marble;
}
