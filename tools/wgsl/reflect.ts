import type { ArrayInfo, StructInfo, TypeInfo } from 'wgsl_reflect';
// The package's bare name resolves to a file that throws in Node.
// @ts-expect-error -- this build of it has no declarations beside it
import * as reflection from 'wgsl_reflect/wgsl_reflect.module.js';
import type { StructLayout } from '../../src/gpu/struct-data.js';
import type { WgslModule } from '../../src/gpu/wgsl-module.js';

const { WgslReflect } = reflection as typeof import('wgsl_reflect');

type Fields = Record<string, StructLayout['fields'][string]>;

function addFields(fields: Fields, name: string, type: TypeInfo, offset: number): void {
  const element = type.isArray ? (type as ArrayInfo).format : type;
  if (type.isStruct) {
    for (const member of (type as StructInfo).members) {
      addFields(fields, name ? `${name}.${member.name}` : member.name, member.type, offset + member.offset);
    }
  } else if (element.isStruct) {
    const { count, stride } = type as ArrayInfo;
    for (let i = 0; i < Math.max(count, 1); i++) addFields(fields, `${name}.${i}`, element, offset + i * stride);
  } else {
    const typeName = element.getTypeName();
    fields[name] = [offset / 4, /u32|\du$/.test(typeName) ? 'u32' : /i32|\di$/.test(typeName) ? 'i32' : 'f32'];
  }
}

/** The struct layouts and scalar constants that a module itself declares. */
export function reflectModule(module: WgslModule): {
  structs: Record<string, StructLayout>;
  constants: Record<string, number>;
} {
  const ownNames = (keyword: string): string[] =>
    module.declarations.flatMap(([path, , text]) =>
      path === module.name ? (new RegExp(`^${keyword} (\\w+)`).exec(text)?.slice(1) ?? []) : [],
    );
  // Functions and constructed constants have no bearing on layouts, and the reflector's parser lags behind the language.
  const types = module.declarations
    .map(([, , text]) => text)
    .filter((text) => /^(struct |alias |const [^(]*$)/.test(text));
  const reflected = new WgslReflect(types.join('\n'));

  const structs: Record<string, StructLayout> = {};
  for (const struct of reflected.structs) {
    if (!ownNames('struct').includes(struct.name)) continue;
    const fields: Fields = {};
    addFields(fields, '', struct, 0);
    structs[struct.name] = { size: struct.size, fields };
  }

  const constants: Record<string, number> = {};
  for (const name of ownNames('const')) {
    const literal = new RegExp(`^const ${name}(?:: \\w+)? = (0x[\\da-fA-F]+|-?[\\d.]+(?:e-?\\d+)?)[uif]?;`, 'm');
    const match = literal.exec(types.join('\n'));
    if (match) constants[name] = Number(match[1]);
  }
  return { structs, constants };
}
