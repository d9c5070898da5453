import { svg } from './dom.js';

const PATHS = {
  alert: 'M8 5v3.5M8 11v.01M14.25 8a6.25 6.25 0 1 1-12.5 0 6.25 6.25 0 0 1 12.5 0Z',
  arrow: 'M3 8h10M9 4l4 4-4 4',
  back: 'M13 8H3M7 4 3 8l4 4',
  chevron: 'm4 6 4 4 4-4',
  close: 'm4 4 8 8M12 4l-8 8',
  column: 'M5.5 2.5h5v11h-5ZM5.5 6h5M2 2.5v11M14 2.5v11',
  copy: 'M5.75 5.75h8v8h-8ZM10.25 3.5V2.25h-8v8H3.5',
  download: 'M8 2.5v8M4.75 7.5 8 10.75l3.25-3.25M3 13.5h10',
  fit: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
  key: 'M7.5 8.5 13.5 2.5M11 5l2 2M8.25 10.75a3 3 0 1 1-6 0 3 3 0 0 1 6 0Z',
  minus: 'M3.5 8h9',
  plus: 'M3.5 8h9M8 3.5v9',
  search: 'm10.5 10.5 3.25 3.25M11.75 7a4.75 4.75 0 1 1-9.5 0 4.75 4.75 0 0 1 9.5 0Z',
  table: 'M2.25 3h11.5v10H2.25ZM2.25 6.5h11.5M6.25 6.5V13',
  value: 'M3 4.5h10M3 8h10M3 11.5h6',
  wait: 'M14 8a6 6 0 1 1-6-6',
};

/** @typedef {keyof typeof PATHS} IconName */

/** @param {IconName} name */
export function icon(name) {
  return svg('svg', { class: `icon icon-${name}`, viewBox: '0 0 16 16', 'aria-hidden': 'true' }, svg('path', { d: PATHS[name] }));
}
