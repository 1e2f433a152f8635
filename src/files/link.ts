// A link holds a sheet in its fragment, which a browser sends to no server.
import { fromBase64, toBase64 } from '../base/base64';
import { FileError, LimitError } from '../base/errors';
import { packBundle, readSheetFile } from './bundle';
import type { SheetDocument } from './resolver';
import { isZip } from './zip';

const PREFIX = '#sheet=';

/** Browsers take more, but mail and chat programs cut long links short. */
export const MAX_LINK_LENGTH = 32_000;

export function fragmentOf(sheet: SheetDocument): string {
  return (
    PREFIX +
    toBase64(packBundle('sheet', sheet)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')
  );
}

/** Nothing if the fragment is of another kind. Throws a `FileError` if it is damaged. */
export function sheetInFragment(fragment: string): SheetDocument | undefined {
  if (!fragment.startsWith(PREFIX)) return undefined;
  try {
    const bundle = fromBase64(fragment.slice(PREFIX.length).replaceAll('-', '+').replaceAll('_', '/'));
    if (isZip(bundle)) return readSheetFile(bundle);
  } catch (thrown) {
    if (thrown instanceof LimitError) throw thrown;
  }
  throw new FileError('is damaged; it may have been cut short');
}
