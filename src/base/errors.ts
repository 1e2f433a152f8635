// What a user can cause. Any other exception is a bug of ours, and is never caught to be explained away.

/** A mistake in the user's sheet. */
export class CalcError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

/** A file that cannot be used. The message says why, and reads on from the file's name. */
export class FileError extends Error {}

/** A file that may be sound, but is larger than we take. */
export class LimitError extends FileError {}

/** A file that a password, or another password, would open. */
export class PasswordError extends FileError {}

/** A file that can be imported with another choice of pages. */
export class PagesError extends FileError {}
