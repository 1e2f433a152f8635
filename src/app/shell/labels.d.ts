/** The labels of a registry's formats; see vite.config.ts. */
declare module '*?labels' {
  const labels: readonly string[];
  export default labels;
}
