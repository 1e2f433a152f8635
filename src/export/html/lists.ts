// The tables of a report's first pages. Their contents are HTML already.

export const lineLink = (line: number) => `<a href="#line-${line}">${line}</a>`;

export function table(heads: readonly string[], rows: readonly string[], name: string): string {
  return `<table class="gp-list gp-${name}"><thead><tr>${heads.map((head) => `<th scope="col">${head}</th>`).join('')}</tr></thead><tbody>${rows.join('')}</tbody></table>`;
}

export const cells = (contents: readonly string[]) =>
  contents.map((content) => `<td>${content}</td>`).join('');
