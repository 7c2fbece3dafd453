export const STYLE = `
:root { color-scheme: light dark;
  --page: light-dark(#ffffff, #14171c); --card: light-dark(#f7f8fa, #1c2027); --line: light-dark(#d5dae1, #39414d);
  --ink: light-dark(#1b2028, #e6e9ee); --muted: light-dark(#59636f, #a0aab8); --link: light-dark(#0b5cc4, #82b7ff);
  --fail: light-dark(#b3201a, #ff9188); --warn: light-dark(#7d5200, #f0c05a); --pass: light-dark(#18703a, #6fd08c); }
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { margin: 0 auto; padding: 1.5rem 1rem 4rem; max-width: 66rem; background: var(--page); color: var(--ink);
  font: 1rem/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { font-size: 1.6rem; line-height: 1.25; margin: 0 0 .75rem; }
h2 { font-size: 1.25rem; margin: 2.25rem 0 .5rem; }
h3 { font-size: 1.05rem; margin: 1.75rem 0 .5rem; }
a { color: var(--link); }
:focus-visible { outline: 3px solid var(--link); outline-offset: -1px; }
code, svg text { font-family: ui-monospace, Menlo, Consolas, monospace; }
code { font-size: .875em; }
.command { user-select: all; display: block; max-height: 6em; overflow-y: auto; }
.muted { color: var(--muted); font-weight: 400; }
.fail, .diff { --tone: var(--fail); } .warn { --tone: var(--warn); } .pass { --tone: var(--pass); }
.skip, .trait { --tone: var(--muted); }
.badge { color: var(--tone); border: 1px solid; border-radius: 1rem; padding: 0 .55rem; font-size: .8rem;
  font-weight: 600; white-space: nowrap; display: inline-block; }
.verdict { font-size: 1.1rem; } .verdict .badge { font-size: 1rem; }
dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: .25rem 1rem; margin: .75rem 0; }
dt { color: var(--muted); } dd { margin: 0; }
.scroll { overflow-x: auto; }
table { border-collapse: collapse; font-size: .9rem; }
th, td { border-bottom: 1px solid var(--line); padding: .25rem .6rem; text-align: left; white-space: nowrap; vertical-align: top; }
.twins { display: flex; flex-wrap: wrap; gap: 1rem 2rem; align-items: start; } .twins table { flex: 1 1 22rem; }
.twins caption { text-align: left; font-weight: 700; } .twins td:last-child { white-space: normal; overflow-wrap: anywhere; width: 100%; }
.twins [data-kind=effect] td:last-child { font-weight: 600; } .twins [data-kind=error] td:last-child { color: var(--fail); }
.legend { font-size: .85rem; margin: .25rem 0; }
tbody th { font-weight: 500; }
.wraps, .rules thead th:last-child { white-space: normal; }
.scroll tr > :first-child { position: sticky; left: 0; background: var(--page); }
.matrix thead th { vertical-align: bottom; padding: .4rem 0; text-align: center; font-weight: 500; }
.matrix thead th:first-child { text-align: left; padding: .4rem .6rem; font-weight: 700; }
.matrix thead span { writing-mode: vertical-rl; rotate: 180deg; }
.matrix td { padding: 0; min-width: 1.8rem; text-align: center; color: var(--tone); vertical-align: middle; }
.matrix td a { display: block; padding: .25rem 0; color: inherit; font-weight: 700;
  background: color-mix(in srgb, var(--tone) 16%, transparent); }
.matrix .dimmed a { background: none; opacity: .3; }
form { display: flex; flex-wrap: wrap; gap: .5rem 1.25rem; align-items: center; margin: 1rem 0; }
select { font: inherit; padding: .25rem; max-width: 15rem; }
.card { background: var(--card); border: 1px solid var(--line); border-radius: .5rem; margin: .5rem 0; padding: 0 .9rem;
  scroll-margin-top: 1rem; }
.card:target { border-color: var(--link); }
summary { cursor: pointer; padding: .55rem 0; }
.card p { margin: 0 0 .5rem; }
.card pre { margin: .25rem 0 .75rem; overflow-x: auto; }
.source { background: var(--page); border: 1px solid var(--line); border-radius: .35rem; padding: .35rem 0; line-height: 1.35; }
.source code { display: grid; min-width: max-content; }
.source [data-line]::before { content: attr(data-line); display: inline-block; width: 3.2em; margin-right: 1em; text-align: right; color: var(--muted); }
.source mark { background: color-mix(in srgb, var(--warn) 22%, transparent); color: inherit; font-weight: 600; }
svg { display: block; max-width: 100%; height: auto; }
svg text { font-size: 12px; text-anchor: middle; fill: var(--ink); paint-order: stroke; stroke: var(--card); stroke-width: 4px; }
svg .time { fill: var(--muted); } svg .name { text-anchor: start; font-weight: 700; }
.rail { stroke: var(--line); } .grid { stroke: var(--line); stroke-dasharray: 1 3; }
.offence { stroke: var(--fail); stroke-width: 1.5; stroke-dasharray: 5 3; } .pointer { fill: var(--fail); }
.window { fill: var(--link); fill-opacity: .14; stroke: var(--link); stroke-opacity: .45; }
.link { fill: none; stroke: var(--link); stroke-width: 1.75; }
.seen { fill: var(--card); stroke: var(--link); stroke-width: 1.75; } svg .gap { font-size: 22px; }
.traits { margin-bottom: 1rem; }
.call { fill: var(--card); stroke: var(--ink); stroke-width: 1.75; } .run { fill: var(--link); }
@media (max-width: 40rem) {
  dl { display: block; } dd { margin-bottom: .4rem; }
  .scroll tr > :first-child { white-space: normal; min-width: 9.5rem; max-width: 9.5rem; }
  .rules th, .rules td { padding: .25rem .3rem; }
}
`;
