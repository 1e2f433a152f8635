/** Lets a test hold back the answers of the sheet's worker, and then let them through one at a time. */
export function gateWorkers() {
  const held = [];
  window.gate = {
    isShut: false,
    held,
    open() {
      this.isShut = false;
      for (const deliver of held.splice(0)) deliver();
    },
  };
  window.Worker = class extends Worker {
    constructor(url, options) {
      super(url, options);
      this.isGated = String(url).includes('sheet.worker');
    }

    set onmessage(listener) {
      super.onmessage = (event) =>
        this.isGated && window.gate.isShut ? held.push(() => listener(event)) : listener(event);
    }
  };
}
