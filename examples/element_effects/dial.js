// A dial that knows nothing of dacapo, and below it the three hooks that wrap it.

/** The share of a full turn that the scale covers. Its gap is at the bottom. */
const SWEEP = 0.75;
/** @type {Record<string, number | undefined>} */
const STEPS = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1 };

class Dial {
  #face = document.createElement("div");
  #value = 0;

  /**
   * @param {Element} parent
   * @param {{ min: number, max: number, onTurn: (value: number) => void }} options
   */
  constructor(parent, options) {
    this.options = options;
    const [ariaValueMin, ariaValueMax] = [options.min, options.max];
    Object.assign(this.#face, { role: "slider", tabIndex: 0, ariaLabel: "Temperature", ariaValueMin, ariaValueMax });
    this.#face.onpointerdown = (event) => {
      this.#face.setPointerCapture(event.pointerId);
      this.#follow(event);
    };
    this.#face.onpointermove = (event) => this.#follow(event);
    this.#face.onkeydown = (event) => {
      const step = STEPS[event.key];
      if (!step) return;
      event.preventDefault();
      this.#turn(this.#value + step);
    };
    parent.append(this.#face);
  }

  /** @param {number} value */
  show(value) {
    const { min, max } = this.options;
    this.#value = value;
    this.#face.ariaValueNow = String(value);
    this.#face.textContent = `${value}°`;
    this.#face.style.setProperty("--filled", `${((value - min) / (max - min)) * SWEEP}turn`);
  }

  destroy() {
    this.#face.remove();
  }

  /** @param {PointerEvent} event */
  #follow({ pointerId, clientX, clientY }) {
    if (!this.#face.hasPointerCapture(pointerId)) return;
    const { min, max } = this.options;
    const { x, y, width, height } = this.#face.getBoundingClientRect();
    const turns = Math.atan2(clientX - x - width / 2, y + height / 2 - clientY) / (2 * Math.PI);
    this.#turn(Math.round(min + (turns / SWEEP + 0.5) * (max - min)));
  }

  /** @param {number} wanted */
  #turn(wanted) {
    const value = Math.min(this.options.max, Math.max(this.options.min, wanted));
    if (value !== this.#value) this.options.onTurn(value);
  }
}

/** @type {WeakMap<Element, Dial>} */
const dials = new WeakMap();

/**
 * @param {Element} host
 * @param {[number, number]} range
 */
export function mountDial(host, [min, max]) {
  const onTurn = (/** @type {number} */ detail) => host.dispatchEvent(new CustomEvent("turned", { detail }));
  dials.set(host, new Dial(host, { min, max, onTurn }));
}

/**
 * @param {Element} host
 * @param {number} value
 */
export function updateDial(host, value) {
  dials.get(host)?.show(value);
}

/** @param {Element} host */
export function unmountDial(host) {
  dials.get(host)?.destroy();
}
