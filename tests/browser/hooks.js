// The hooks of the element tests.

export function describe(element, { numbers }) {
  return { id: element.id, sum: numbers.reduce((sum, number) => sum + number) };
}

export async function later(_, text) {
  await new Promise(requestAnimationFrame);
  return `${text}!`;
}

export function nothing() {}

export function throws() {
  throw new Error("out of ink");
}

export async function rejects() {
  throw new Error("out of paper");
}

export function circular() {
  const loop = {};
  loop.self = loop;
  return loop;
}

export function huge() {
  return "x".repeat(1_000_000);
}

export function mount(element, _, { signal }) {
  element.innerHTML = "<b>theirs</b>";
  element.dispatchEvent(new CustomEvent("mounted", { detail: element.childElementCount }));
  signal.addEventListener("abort", () => window.farewells.push("aborted"));
}

export function unmount(element) {
  window.farewells.push(element.textContent);
}
