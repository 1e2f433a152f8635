// The path that a page is building, already in page coordinates.
import { type Matrix, transformed } from './matrix';
import type { Point } from './rect';

export class Path {
  readonly contours: Point[][] = [];
  /** The ends of segments, and the middles of curves: enough to bound it. */
  readonly points: Point[] = [];
  outline = '';

  /** `name` is that of a pdf.js path operator. Takes its numbers from `next`. */
  add(name: string | undefined, matrix: Matrix, next: () => number): void {
    const point = () => transformed(matrix, next(), next());
    const current = this.contours.at(-1)?.at(-1) ?? { x: 0, y: 0 };
    if (name === 'moveTo') this.move(point());
    else if (name === 'lineTo') this.line(point());
    else if (name === 'curveTo') this.curve(current, point(), point(), point());
    else if (name === 'curveTo2') this.curve(current, current, point(), point());
    else if (name === 'curveTo3') {
      const control = point();
      const end = point();
      this.curve(current, control, end, end);
    } else if (name === 'rectangle') this.rectangle(matrix, next(), next(), next(), next());
    else if (name === 'closePath') this.close();
  }

  close(): void {
    const contour = this.contours.at(-1);
    if (contour?.[0]) contour.push(contour[0]);
    this.outline += 'Z';
  }

  private write(command: string, ...points: Point[]): void {
    const short = (length: number) => Math.round(length * 1000) / 1000;
    this.outline += command + points.map(({ x, y }) => `${short(x)} ${short(y)}`).join(' ');
  }

  private move(to: Point): void {
    if (this.contours.at(-1)?.length === 1) this.contours.pop();
    this.contours.push([to]);
    this.write('M', to);
  }

  private reach(to: Point): void {
    const contour = this.contours.at(-1);
    if (contour?.length === 1) this.points.push(...contour);
    contour?.push(to);
    this.points.push(to);
  }

  private line(to: Point): void {
    this.reach(to);
    this.write('L', to);
  }

  private curve(from: Point, first: Point, second: Point, to: Point): void {
    const middle = (axis: keyof Point) => (from[axis] + 3 * first[axis] + 3 * second[axis] + to[axis]) / 8;
    this.points.push({ x: middle('x'), y: middle('y') });
    this.reach(to);
    this.write('C', first, second, to);
  }

  private rectangle(matrix: Matrix, x: number, y: number, width: number, height: number): void {
    this.move(transformed(matrix, x, y));
    this.line(transformed(matrix, x + width, y));
    this.line(transformed(matrix, x + width, y + height));
    this.line(transformed(matrix, x, y + height));
    this.close();
  }
}
