// Compares the live page with freshly parsed markup.

/** Text nodes are joined, because markup cannot keep them apart. The test itself adds `tabindex`. */
function outline(node) {
  if (node instanceof Text) return node.data;
  const attributes = [...node.attributes]
    .filter(({ name }) => name !== "tabindex")
    .map(({ namespaceURI, name, value }) => `${namespaceURI} ${name}=${name === "style" ? node.style.cssText : value}`);
  return `⟨${node.namespaceURI} ${node.localName} ${attributes.sort()}|${inside(node)}⟩`;
}

function inside(node) {
  return [...node.childNodes].map(outline).join("");
}

window.outlines = (markup) => {
  const fresh = document.createElement("template");
  fresh.innerHTML = markup;
  return [inside(document.getElementById("tree")), inside(fresh.content)];
};
