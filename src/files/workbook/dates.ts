const DAY = 86_400_000;

/** The serial number of an ISO 8601 date or time, whose zone is ignored as spreadsheets do. */
export function serialOf(iso: string, dayZero: string): number {
  const local = iso.replace(/Z$|(?<=:\d\d(\.\d+)?)[+-]\d\d:\d\d$/, '');
  const instant = (text: string) => Date.parse(text.includes('T') ? `${text}Z` : `${text}T00:00Z`);
  const isTimeAlone = /^T?\d\d:/.test(local);
  return (instant(isTimeAlone ? `${dayZero}T${local.replace('T', '')}` : local) - instant(dayZero)) / DAY;
}

export const DAY_ZERO = '1899-12-30';
export const DAY_ZERO_OF_1904 = '1904-01-01';
