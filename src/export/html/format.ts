import type { ExportFormat } from '../format';

export const HTML = {
  label: 'HTML',
  extensions: ['.html', '.htm'],
  mediaType: 'text/html',
  load: () => import('./index'),
} as const satisfies ExportFormat;
