// What is shown of a statement, in no format's syntax but for the SVG of a plot.
import type { Problem } from '../../analysis/results/problems';
import type { Standing } from '../../analysis/results/summary';
import type { Verdict } from '../../engine';
import type { Settings } from '../../language/settings';
import type { MathNode } from '../math/tree';

/** A stretch of a formula. A line breaks between parts before it breaks inside one. */
export interface Part {
  readonly role: 'name' | 'formula' | 'input' | 'choice' | 'steps' | 'result';
  /** The sign that leads it. */
  readonly sign: '≔' | '=' | '⇒' | undefined;
  readonly math: MathNode;
  /** The estimated width, in ems, of its widest unbreakable stretch. */
  readonly solid: number;
}

export interface FormulaBody {
  readonly kind: 'formula';
  readonly parts: readonly Part[];
  readonly check?: {
    standing: Standing;
    ratio: string | undefined;
    element: number | undefined;
    /** The lines above in doubt that it rests on, and those of them that are unsure readings. */
    doubts: readonly number[];
    unsure: readonly number[];
  };
  readonly printed?:
    | { text: string; verdict: Verdict; cause: number | undefined; explanation: string | undefined }
    | undefined;
  /** The whole of a result that is shown abridged. */
  readonly elements?: TableBody | undefined;
  /** The result as plain text. */
  readonly resultText?: string | undefined;
}

export interface TableHead {
  /** A symbol or a formula, or else words. */
  readonly label: MathNode | string;
  readonly unit: string;
}

export interface TableBody {
  readonly kind: 'table';
  readonly name?: string;
  readonly heads: readonly TableHead[];
  readonly rows: readonly { cells: readonly string[]; isUsed?: boolean }[];
  readonly note?: string | undefined;
}

export interface PlotBody {
  readonly kind: 'plot';
  readonly svg: string;
  /** Says why there are gaps. */
  readonly note: string | undefined;
}

export type Body =
  | FormulaBody
  | TableBody
  | PlotBody
  | { readonly kind: 'script' }
  | { readonly kind: 'image'; readonly file: string; readonly caption: string }
  | { readonly kind: 'heading'; readonly level: number; readonly text: string }
  /** `{{0}}` in the Markdown stands for the first of `values`. One that failed is undefined. */
  | { readonly kind: 'prose'; readonly markdown: string; readonly values: readonly (MathNode | undefined)[] }
  | { readonly kind: 'settings'; readonly settings: Settings }
  /** A statement with a mistake is shown as typed, so that the mistake can be underlined. */
  | { readonly kind: 'mistake'; readonly isCheck: boolean }
  | { readonly kind: 'blank' | 'off' };

/** All that is needed to draw one statement, as plain data that can leave the worker. */
export interface StatementView {
  readonly source: string;
  readonly body: Body;
  readonly description: string;
  /** A quiet word for the author, which no report shows. */
  readonly remark?: string | undefined;
  readonly problems: readonly Problem[];
}

export interface ViewOptions {
  /** Mark symbols with their place in the source. */
  locate?: boolean;
  /** List among a statement's problems what an editor could offer to do with it. */
  offers?: boolean;
  /** Overrides the sheet's setting. */
  steps?: boolean | undefined;
  /** Show printed values and their verdicts. On unless false. */
  audit?: boolean;
}
