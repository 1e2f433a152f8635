export type * from './statement-view';
export { Viewer } from './viewer';
