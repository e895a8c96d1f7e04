/** HTML in which every inserted text is escaped, so that no part of the page can forget to. */
import { escapeHtml } from '../../terminal/markup.js';

export class Markup {
  constructor(readonly source: string) {}
}

/** `false` and `undefined` add nothing to the page, so that a part can be conditional. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (typeof content === 'object') return content.map(sourceOf).join('');
  return content === false || content === undefined ? '' : escapeHtml(String(content));
}

export function markup(literals: TemplateStringsArray, ...inserted: Content[]): Markup {
  return new Markup(literals.map((literal, i) => literal + sourceOf(inserted[i])).join(''));
}

/** @param rows Each is its cells, as `td` and `th` elements. */
export function tableOf(
  kind: string,
  headers: readonly Content[],
  rows: readonly Content[],
): Markup {
  return markup`<div class="scroll"><table class="${kind}">
<thead><tr>${headers.map((header) => markup`<th>${header}</th>`)}</tr></thead>
<tbody>${rows.map((cells) => markup`<tr>${cells}</tr>\n`)}</tbody></table></div>`;
}

export function aside(content: Content): Markup {
  return markup`<p class="aside">${content}</p>`;
}
