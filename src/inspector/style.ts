/** CSS pixels down one row of a list. */
export const ROW_HEIGHT = 20;

/** The panel's own style sheet, which its shadow root keeps apart from the page's. */
export const STYLE: string = `
:host {
  display: flex; flex-direction: column; box-sizing: border-box; width: 560px; max-width: 100%; max-height: 100%;
  border: 1px solid #ffffff1c; border-radius: 12px; overflow: hidden; background: #0f131c; color: #e9edf5;
  font: 11.5px/${ROW_HEIGHT}px system-ui, sans-serif; font-variant-numeric: tabular-nums; color-scheme: dark;
}
:host([floating]) { position: fixed; left: 8px; bottom: 8px; z-index: 1000; max-width: calc(100% - 16px); max-height: 70%; }
[hidden] { display: none !important; }
header, figure { flex: none; margin: 0; padding: 8px 12px; }
nav { display: flex; gap: 4px; margin-bottom: 4px; }
button { padding: 0; border: 0; background: none; color: inherit; font: inherit; text-align: left; cursor: pointer; }
nav button { padding: 2px 10px; border-radius: 6px; background: #ffffff12; }
nav button:last-child { margin-left: auto; }
button:hover, [aria-pressed=true] { color: #ffb35c; }
.summary, .figure, .dropped { color: #a3adc0; }
main { min-height: 0; padding: 4px 12px 8px; overflow: auto; border-top: 1px solid #ffffff1c; }
.passes { display: flex; }
.passes > svg { flex: none; fill: none; }
.passes > div { flex: 1; min-width: 0; }
.row { display: grid; grid-template-columns: minmax(0, 5fr) minmax(0, 4fr) 5.5em; gap: 8px; height: ${ROW_HEIGHT}px; }
.row:hover { background: #ffffff10; }
.row > * { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.row button { text-decoration: underline dotted; }
.figure { text-align: right; }
.dropped .name { text-decoration: line-through; }
.track { position: relative; }
.track > * { position: absolute; top: 6px; height: 8px; min-width: 2px; border-radius: 2px; background: currentColor; }
.track > .life { opacity: 0.3; }
.track > .read { top: 8px; height: 4px; }
.compute { color: #62d0e8; }
.render { color: #ffb35c; }
.copy { color: #b7a4ff; }
figure { display: flex; gap: 12px; border-top: 1px solid #ffffff1c; }
figure canvas { width: 50%; height: 160px; object-fit: contain; background: #000; image-rendering: pixelated; }
figcaption { flex: 1; min-width: 0; overflow-wrap: anywhere; }
figcaption label { display: flex; justify-content: space-between; gap: 8px; }
figcaption input { width: 65%; accent-color: #ffb35c; }
`;
