// What the pages do in a browser. Without it they lack only the search and the buttons.

/** One letter matches thousands of options, and laying them out would slow the typing. */
const MOST_SHOWN = 100;

const folded = (text: string): string => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

const rank = (item: HTMLElement): number => Number(item.classList.contains("unset"));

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
    const found = words.length === 0 ? [] : items.filter(({ text }) => words.every((word) => text.includes(word)));
    // Most options are off, and must not crowd out those that are set.
    const shown = new Set(found.sort((a, b) => rank(a.element) - rank(b.element)).slice(0, MOST_SHOWN));
    for (const item of items) item.element.classList.toggle("match", shown.has(item));
    section.classList.toggle("searching", words.length > 0);
    const cut = found.length > MOST_SHOWN ? `; ${MOST_SHOWN} are shown` : "";
    if (output) output.value = words.length > 0 ? `${found.length} of ${items.length}${cut}` : "";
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
  const input = inputs.find((one) => (one.closest("section")?.getBoundingClientRect().bottom ?? 0) > 0) ?? inputs[0];
  input?.closest("section")?.scrollIntoView();
  input?.focus();
});
