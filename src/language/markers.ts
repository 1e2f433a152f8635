/** The words of a reviewer's comment: one line of prose that starts with `Comment:`. */
export function commentOf(source: string): string | undefined {
  return /^\s*>\s*Comment:(.*)$/.exec(source)?.[1]?.trim();
}

/** Starts a line of prose that states a fault in the statement above it. */
export const FINDING = /^\s*>\s*Finding:\s*/;

/** A finding's Markdown, without the word that marks it as one. */
export function findingWords(markdown: string): string {
  return markdown.replace(/^\s*Finding:\s*/, '');
}

/** A comment or a finding: one line that stands apart from any prose round it. */
export function isRemark(source: string): boolean {
  return commentOf(source) !== undefined || FINDING.test(source);
}

/** Marks a switched-off line that an import could not read. */
export const UNREAD = '// UNREAD';

/** Starts the description of a value that an import copied, since it could not read the formula. */
export const ON_TRUST = 'TAKEN ON TRUST';
