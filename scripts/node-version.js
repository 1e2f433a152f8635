// Runs before anything is installed, so it uses only what an old Node has too.

function numbersOf(version) {
  return version.match(/\d+/g).map(Number);
}

/** Whether a version lies in a range of the form `^20.19.0 || >=24.0.0`. */
function isWithin(version, range) {
  const [major, minor] = numbersOf(version);
  return range.split('||').some((part) => {
    const [leastMajor, leastMinor] = numbersOf(part);
    return major === leastMajor ? minor >= leastMinor : major > leastMajor && part.includes('>=');
  });
}

/** One line that says why this Node will not do; nothing if it will. */
export function nodeProblem(version, range) {
  if (isWithin(version, range)) return undefined;
  const wanted = range.split('||').map((part) => {
    const [major, minor] = numbersOf(part);
    return part.includes('>=') ? `${major} or later` : `${major}.x from ${major}.${minor}`;
  });
  return `Greenpad needs Node ${wanted.join(', or ')}; this is ${version}.`;
}
