// A report carries its sheet as a Base64 bundle in an inert element.
import { fromBase64, toBase64 } from '../../base/base64';

export const EMBEDDING_FORMAT = 1;

export function sourceElement(bundle: Uint8Array): string {
  return `<template id="greenpad-source" data-format="${EMBEDDING_FORMAT}">${toBase64(bundle)}</template>`;
}

/** `bundle` is missing where the element is damaged. */
export function findSource(html: string): { format: number; bundle: Uint8Array | undefined } | undefined {
  const [, format, base64] = /<template id="greenpad-source" data-format="(\d+)">([^<]*)/.exec(html) ?? [];
  if (base64 === undefined) return undefined;
  try {
    return { format: Number(format), bundle: fromBase64(base64) };
  } catch {
    return { format: Number(format), bundle: undefined };
  }
}
