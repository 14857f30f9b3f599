// The viewport, the on-screen keyboard, and the wish for less motion.

import { send, session } from "./socket.js";

const SURROUNDINGS = 1;
const REPORT_DELAY = 50;
/** Less than this is a toolbar. */
const SMALLEST_KEYBOARD = 100;

const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");
let reported = "";
let reportTimer = 0;

function measureSurroundings() {
  // A keyboard shrinks the visual viewport and not the layout. So does zooming, but that shows in the scale.
  const covered = visualViewport ? Math.round(innerHeight - visualViewport.height * visualViewport.scale) : 0;
  const visible = covered >= SMALLEST_KEYBOARD;
  // Without the scrollbars, which nothing can be shown under.
  const { clientWidth, clientHeight } = document.documentElement;
  return {
    viewport: { size: [clientWidth, clientHeight] },
    keyboard: { visible, height: visible ? covered : 0 },
    reduced_motion: reducedMotion.matches,
  };
}

/** For a hello. */
export function takeSurroundings() {
  const surroundings = measureSurroundings();
  reported = JSON.stringify(surroundings);
  return surroundings;
}

export function reportSurroundings() {
  if (session.live && JSON.stringify(measureSurroundings()) !== reported) send(SURROUNDINGS, takeSurroundings());
}

export function watchSurroundings() {
  const soon = () => {
    if (reportTimer) return;
    reportTimer = setTimeout(() => {
      reportTimer = 0;
      reportSurroundings();
    }, REPORT_DELAY);
  };
  addEventListener("resize", soon);
  visualViewport?.addEventListener("resize", soon);
  // A scrollbar comes and goes with no event on the window.
  new ResizeObserver(soon).observe(document.documentElement);
  reducedMotion.addEventListener("change", soon);
}
