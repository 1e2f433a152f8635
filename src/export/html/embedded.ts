// A report carries its sheet as a Base64 bundle in an inert element.
import { fromBase64, toBase64 } from '../../base/base64';

export const EMBEDDING_FORMAT = 1;

export function sourceElement(bundle: Uint8Array): string {
  return `<template id="greenpad-source" data-format="${EMBEDDING_FORMAT}">${toBase64(bundle)}</template>`;
}

/** `bundle` is missing where the element is damaged. */
export function findSource(html: string): { format: number; bundle: Uint8Array | undefined } | undefined {
  const match = /<template id="greenpad-source" data-format="(\d+)">([^<]*)/.exec(html);
  if (!match) return undefined;
  try {
    return { format: Number(match[1]), bundle: fromBase64(match[2]!) };
  } catch {
    return { format: Number(match[1]), bundle: undefined };
  }
}
