export const REPORT_STYLE = `
:root { --soft: #59636e; --line: #d8dee4; --panel: #f5f7f9; --accent: #1f5f8b }
.error { --ink: #b3261e; --wash: #fde3e0 } .warning { --ink: #7d5700; --wash: #fff0c2 }
.valid { --ink: #176c31; --wash: #dff5e4 } .plain { --ink: var(--soft); --wash: #eceff2 }
* { box-sizing: border-box; print-color-adjust: exact }
body { font: 15px/1.5 system-ui, sans-serif; color: #1f2328; background: #fff; max-width: 62rem; margin: 3rem auto; padding: 0 1.25rem; overflow-wrap: break-word }
h1 { font-size: 2rem; line-height: 1.2; margin: .2rem 0 .4rem }
h2 { font-size: 1.35rem; margin: 3rem 0 .6rem; padding-bottom: .3rem; border-bottom: 2px solid var(--accent) }
h3 { font-size: 1.05rem; margin: 1.5rem 0 .4rem } h4 { font-size: .87rem; margin: 0 0 .25rem }
p, ul { margin: .35rem 0 } ul { padding-left: 1.2rem } a { color: var(--accent) } figure { margin: .9rem 0 0 }
code, pre { font: .88em/1.5 ui-monospace, Menlo, Consolas, monospace }
pre { background: var(--panel); border: 1px solid var(--line); border-radius: 6px; padding: 1rem; white-space: pre-wrap; overflow-wrap: anywhere }
.kind { color: var(--accent); font-size: .8rem; font-weight: 600; letter-spacing: .08em; text-transform: uppercase }
.aside { color: var(--soft); font-size: .87rem; font-weight: 400 } td .aside { margin: 0 }
.text { white-space: pre-wrap; unicode-bidi: isolate } .hash { color: var(--soft); overflow-wrap: anywhere }
.badge { display: inline-block; color: var(--ink); background: var(--wash); border-radius: 1rem; padding: 0 .6rem; font-size: .8rem; font-weight: 600; white-space: nowrap }
.notice { color: var(--ink); background: var(--wash); border-radius: 6px; padding: .6rem 1rem; margin: 1rem 0 }
nav { display: grid; grid-template-columns: repeat(auto-fit, minmax(8.5rem, 1fr)); gap: .75rem; margin: 1.5rem 0 }
nav a { color: var(--soft); background: var(--wash, var(--panel)); border-radius: 8px; padding: .7rem 1rem; font-size: .87rem; text-decoration: none }
nav b { display: block; color: var(--ink, #1f2328); font-size: 1.4rem; line-height: 1.3 }
.scroll { overflow-x: auto } table { border-collapse: collapse; font-size: .9rem } .sources, .fields { width: 100% }
th, td { border-bottom: 1px solid var(--line); padding: .4rem .6rem; text-align: left; vertical-align: top }
thead th { background: var(--panel); font-size: .82rem }
.number, .count, .sources th:nth-child(2), .fields th:is(:nth-child(3), :nth-child(4)) { text-align: right; font-variant-numeric: tabular-nums }
.fields th:first-child { width: 25% } .fields th:last-child { width: 48% }
.sources .number { white-space: nowrap } .fields td:is(:first-child, :last-child), .sources td:first-child { overflow-wrap: anywhere; min-width: 9rem }
.cells, .findings table { font-size: .84rem } :is(.cells, .findings) :is(th, td) { padding: .2rem .7rem; max-width: 24rem }
.cells tbody th { color: var(--soft); font-weight: 400; min-width: 5.5rem }
.before, .after { min-width: 9rem } .before { background: #fdeeec } .after { background: #e9f7ec }
td i { color: var(--soft) } td u { background: #f5d67b; text-decoration: underline dotted }
.steps { list-style: none; margin: 1.5rem 0 0; padding: 0 }
.steps > li { position: relative; margin-left: 1.1rem; padding: 0 0 1.75rem 2rem; border-left: 2px solid var(--line) }
.steps > li:last-child { border-color: transparent; padding-bottom: 0 }
.steps h3 { margin: 0 0 .3rem; min-height: 1.6rem; overflow-wrap: anywhere }
.step-number { position: absolute; left: -1px; translate: -50%; min-width: 1.7rem; padding: 0 .4rem; border-radius: 1rem; background: var(--accent); color: #fff; font-size: .82rem; line-height: 1.7rem; text-align: center; white-space: nowrap }
.spread { display: flex; justify-content: space-between; align-items: center; gap: .25rem 1rem }
svg { flex: none; fill: var(--accent); opacity: .8; border-bottom: 1px solid var(--soft); box-sizing: content-box }
dl { display: grid; grid-template-columns: auto 1fr; gap: 0 .4rem; margin: 0 } dd { margin: 0 }
dt { color: var(--soft); text-align: right; font-variant-numeric: tabular-nums; white-space: nowrap }
.findings section { border-left: 4px solid var(--ink); padding-left: 1rem; margin: 1.5rem 0 }
.findings h4, .findings tr[class] a { color: var(--ink); font-size: 1em } .findings td { white-space: pre-wrap } .findings ul { font-size: .87rem }
td.marked { background: var(--wash); box-shadow: inset 0 0 0 2px var(--ink); font-weight: 600 } summary { cursor: pointer }
@page { margin: 16mm 14mm }
@media print {
  html { font-size: 13px } body { font-size: 1rem; margin: 0; padding: 0; max-width: none }
  h2, h3, h4, h2 + p, .steps h3 + p { break-after: avoid } tr, figure { break-inside: avoid }
  .scroll { overflow: visible } a { text-decoration: none } tr:first-child { break-after: avoid }
  .cells { font-size: .78rem } .cells :is(th, td) { overflow-wrap: anywhere; min-width: 7.2em; padding: .2rem .4rem }
  .cells .number .text { white-space: pre } .findings .scroll table { font-size: .62rem }
  .findings .scroll :is(th, td) { overflow-wrap: anywhere; min-width: 5em; padding: .2rem .25rem }
}
`;
