/** By the file's bytes, so a password is forgotten when its sheet is left. It is never stored. */
export const passwords = new WeakMap<Uint8Array, string>();
