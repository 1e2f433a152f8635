// In the page, these take the place of packages that markdown-it imports, for what a browser knows already; see vite.config.ts.

const decoder = document.createElement('textarea');

/** For `entities`, whose table the browser has too. markdown-it passes one reference, such as `&deg;`. */
export function decodeHTMLStrict(reference: string): string {
  if (!/^&\w+;$/.test(reference)) return reference;
  decoder.innerHTML = reference;
  // A browser also decodes the mere start of a name, as in `&degree;`, and leaves the rest.
  return /.;$/.test(decoder.value) ? reference : decoder.value;
}

/** For `linkify-it`, which markdown-it constructs but never calls, since we leave bare addresses as text. */
export const LinkifyIt = Object;

/** For `uc.micro`: Unicode's punctuation and symbols. */
export const P = /\p{P}/u;
export const S = /\p{S}/u;

/** For `mdurl` and `punycode.js`, which are never called, since we leave the addresses of links as typed. */
const unused = String;
export { unused as decode, unused as encode, unused as format, unused as parse };
export default {};
