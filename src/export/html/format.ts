import type { ExportFormat } from '../format';

export const HTML = {
  label: 'HTML',
  extensions: ['.html', '.htm'],
  mediaType: 'text/html',
  load: () => import('.'),
} as const satisfies ExportFormat;
