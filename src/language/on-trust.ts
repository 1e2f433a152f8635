// A definition described as `TAKEN ON TRUST (reason): …` is an input like any other, but for its warning.
import { type Diagnostic, replaceWith, warning } from './diagnostic';
import type { Token } from './lexer';
import { ON_TRUST } from './markers';
import type { Parsed } from './syntax';

const MARKER = new RegExp(String.raw`^${ON_TRUST}\b(?:\s*\((.*?)\)(?=:|$)|\s*\(([^()]*)\))?:?\s*`);
const CODE = 'on-trust';

export function trustWarningOf({ diagnostics }: Parsed): Diagnostic | undefined {
  return diagnostics.find(({ code }) => code === CODE);
}

export function isOnTrust(parsed: Parsed): boolean {
  return trustWarningOf(parsed) !== undefined;
}

/** Turns the marker, if the first comment of a definition starts with it, from words of the description into a warning. */
export function withTrustNoted(parsed: Parsed, comment: Token | undefined, source: string): Parsed {
  const found = comment && MARKER.exec(comment.text);
  if (!found) return parsed;
  const [marker] = found;
  const reason = found[1] ?? found[2];
  const from = source.indexOf(marker, comment.from);
  const span = { from, to: from + marker.length };
  const wholeComment = { from: source.slice(0, comment.from).trimEnd().length, to: comment.to };
  const accept = replaceWith(marker === comment.text ? wholeComment : span, '', 'Accept as an input');
  const message = `This value is copied from the original, not computed${reason ? `: ${reason}` : ''}.`;
  return {
    statement: parsed.statement,
    description: parsed.description.slice(marker.length).trimStart(),
    diagnostics: [...parsed.diagnostics, warning(CODE, message, span, [accept])],
  };
}
