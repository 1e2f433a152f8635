import type { Component, JSX } from 'solid-js';
import type { Attachment } from '../../storage/library';
import type { Origins } from './origins';

/** What the original shows of one line of the sheet, if anything. A finding that has no place of its own shows that of the line it is `about`. */
export type Excerpt = Component<{ line: number; about?: number | undefined }>;

/** Each kind of original has a component that opens it, and hands its views to the Review tab to lay out. */
export interface OriginalProps {
  original: Attachment;
  origins: Origins;
  children(views: { Document: Component; Excerpt: Excerpt }): JSX.Element;
}
