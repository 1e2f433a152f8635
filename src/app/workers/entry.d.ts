/** See `workerEntries` in vite.config.ts. */
declare module '*?entry' {
  const url: string;
  export default url;
}
