import { element } from '../shared/dom.js';

const KEYWORDS =
  'as async await break class const continue else export fn for from function if import interface let new of override return struct type var while';

/** TypeScript and WGSL are alike enough for one pattern. The name of a group is the class of its span. */
const TOKEN = new RegExp(
  [
    String.raw`(?<comment>//.*|/\*[^]*?\*/)`,
    String.raw`(?<string>'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*")`,
    String.raw`(?<keyword>@\w+|(?<!\.)\b(?:${KEYWORDS.replaceAll(' ', '|')})\b)`,
    String.raw`(?<number>\b\d[\w.]*)`,
    String.raw`(?<type>\b[A-Z][a-z]\w*)`,
  ].join('|'),
  'g',
);

/** Code as a run of text and coloured spans. */
export function highlight(code: string): (Node | string)[] {
  const parts: (Node | string)[] = [];
  let end = 0;
  for (const { 0: text, index, groups } of code.matchAll(TOKEN)) {
    const className = Object.keys(groups!).find((name) => groups![name]);
    parts.push(code.slice(end, index), element('span', { className }, text));
    end = index + text.length;
  }
  return [...parts, code.slice(end)];
}
