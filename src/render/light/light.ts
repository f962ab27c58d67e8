import { checkChoice, checkKeys, checkNumber, checkVector, invalidOption } from '../../check.js';
import { unit } from '../../math/direction.js';
import type { ImageOptions } from '../../model/description.js';
import { checkColor } from '../options.js';

/** What can be changed about a light. */
export interface LightProperties {
  /** Linear rgb. Default: white. */
  color?: ArrayLike<number>;
  /** Lux for a directional light, otherwise candela. Default: 1. */
  intensity?: number;
  /** Metres. Default: the origin. */
  position?: ArrayLike<number>;
  /** The way that the light travels, at any length. Default: straight down. */
  direction?: ArrayLike<number>;
  /** Metres at which it has faded out. Lights are cheap in proportion as this is small. Default: null, for no limit. */
  range?: number | null;
  /** Radians from a spot's axis at which it starts to fade. Default: 0. */
  innerConeAngle?: number;
  /** Radians from a spot's axis at which it has faded out, up to π/2. Default: π/4. */
  outerConeAngle?: number;
}

/** Describes a light. */
export interface LightOptions extends LightProperties {
  /** Default: `'point'`. */
  type?: 'directional' | 'point' | 'spot';
  /** Whether a spot light casts shadows, while the renderer has them on. Default: false. */
  shadow?: boolean;
  /** An sRGB picture that a spot light projects, upright, over the square around its cone. Default: none. */
  texture?: ImageOptions;
}

type State = { readonly [Key in keyof LightProperties]-?: Exclude<LightProperties[Key], undefined> };

const DEFAULTS: State = {
  color: [1, 1, 1],
  intensity: 1,
  position: [0, 0, 0],
  direction: [0, -1, 0],
  range: null,
  innerConeAngle: 0,
  outerConeAngle: Math.PI / 4,
};

function checkState(state: State): State {
  const direction = unit(checkVector('Light direction', state.direction, 3) as number[]);
  if (!direction.some(Boolean)) throw invalidOption('Light direction', state.direction, 'a vector other than zero');
  return {
    color: checkColor('Light color', state.color),
    intensity: checkNumber('Light intensity', state.intensity, { min: 0 }),
    position: Object.freeze(Array.from(checkVector('Light position', state.position, 3))),
    direction: Object.freeze(direction),
    range: state.range === null ? null : checkNumber('Light range', state.range, { above: 0 }),
    innerConeAngle: checkNumber('Light innerConeAngle', state.innerConeAngle, { min: 0, max: Math.PI / 2 }),
    outerConeAngle: checkNumber('Light outerConeAngle', state.outerConeAngle, { above: 0, max: Math.PI / 2 }),
  };
}

/** The sun, or a light from `Renderer.addLight`. Its properties are those of `LightProperties`. Assign whole vectors. */
export class Light {
  /** What kind of light it is, for good. */
  readonly type: 'directional' | 'point' | 'spot';
  /** @internal Replaced on every change, never edited. */
  state: State = DEFAULTS;

  /** @internal */
  constructor(type: Light['type'], properties: LightProperties) {
    this.type = checkChoice('Light type', type, ['directional', 'point', 'spot']);
    this.set(properties);
  }

  /** Changes several properties at once, or none if one is refused. */
  set(changes: LightProperties): this {
    checkKeys('Light', changes, Object.keys(DEFAULTS) as (keyof State)[]);
    const given = Object.entries(changes).filter(([, value]) => value !== undefined);
    this.state = checkState({ ...this.state, ...Object.fromEntries(given) });
    return this;
  }

  /** Linear rgb. */
  get color(): ArrayLike<number> {
    return this.state.color;
  }
  set color(color: ArrayLike<number>) {
    this.set({ color });
  }

  /** Lux for a directional light, otherwise candela. */
  get intensity(): number {
    return this.state.intensity;
  }
  set intensity(intensity: number) {
    this.set({ intensity });
  }

  /** Metres. */
  get position(): ArrayLike<number> {
    return this.state.position;
  }
  set position(position: ArrayLike<number>) {
    this.set({ position });
  }

  /** The way that the light travels. It reads back at unit length. */
  get direction(): ArrayLike<number> {
    return this.state.direction;
  }
  set direction(direction: ArrayLike<number>) {
    this.set({ direction });
  }

  /** Metres at which it has faded out, or null. */
  get range(): number | null {
    return this.state.range;
  }
  set range(range: number | null) {
    this.set({ range });
  }

  /** Radians. */
  get innerConeAngle(): number {
    return this.state.innerConeAngle;
  }
  set innerConeAngle(innerConeAngle: number) {
    this.set({ innerConeAngle });
  }

  /** Radians. */
  get outerConeAngle(): number {
    return this.state.outerConeAngle;
  }
  set outerConeAngle(outerConeAngle: number) {
    this.set({ outerConeAngle });
  }
}
