// What the pages do in a browser. Without it they lack only the search and the buttons.

const folded = (text: string): string => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

function startSearch(section: HTMLElement, input: HTMLInputElement): void {
  const output = section.querySelector("output");
  let items: { readonly element: HTMLElement; readonly text: string }[] | undefined;
  input.hidden = false;
  input.addEventListener("input", () => {
    items ??= Array.from(section.querySelectorAll<HTMLElement>("[data-item]"), (element) => ({
      element,
      text: folded((element.querySelector("[data-text]") ?? element).textContent ?? ""),
    }));
    const words = folded(input.value).split(/\s+/).filter(Boolean);
    for (const { element, text } of items) element.hidden = !words.every((word) => text.includes(word));
    section.classList.toggle("searching", words.length > 0);
    const found = items.filter(({ element }) => !element.hidden).length;
    if (output) output.value = words.length > 0 ? `${found} of ${items.length}` : "";
  });
}

function startFolding(section: HTMLElement, button: HTMLElement): void {
  button.hidden = false;
  button.addEventListener("click", () => {
    for (const details of section.querySelectorAll("details")) details.open = button.dataset.fold === "open";
  });
}

for (const section of document.querySelectorAll("section")) {
  const input = section.querySelector<HTMLInputElement>("input[type=search]");
  if (input) startSearch(section, input);
  for (const button of section.querySelectorAll<HTMLElement>("[data-fold]")) startFolding(section, button);
}

document.addEventListener("keydown", (event) => {
  const inputs = [...document.querySelectorAll<HTMLInputElement>("input[type=search]")];
  if (event.key !== "/" || event.ctrlKey || event.metaKey || inputs.some((input) => input === event.target)) return;
  event.preventDefault();
  // The one of the section on the screen, or else the next.
  (inputs.find((input) => (input.closest("section")?.getBoundingClientRect().bottom ?? 0) > 0) ?? inputs[0])?.focus();
});
