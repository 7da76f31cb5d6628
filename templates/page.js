"use strict";
// Everything from a workbook goes into the page through textContent, so it stays text.

const PAGE_ROWS = 500;
const DOWNLOADS = { pdf: "Report (PDF)", marked: "Your workbook, marked", xlsx: "Results workbook", json: "JSON" };
const byId = (id) => document.getElementById(id);
let latest = 0;

function element(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

// On a phone each row is a card, whose cells show their own labels.
function tableRow(cells, labels = []) {
  const row = document.createElement("tr");
  cells.forEach(([text, kind], column) => {
    const cell = row.appendChild(element("td", text, kind));
    if (labels[column]) cell.dataset.label = labels[column];
  });
  return row;
}

function say(messages) {
  byId("messages").replaceChildren(...messages.map((text) => element("p", text)));
}

async function ask(address, options) {
  const response = await fetch(address, options).catch(() => {
    throw new Error("The server did not answer. Check that it is running, and try again.");
  });
  const body = await response.json().catch(() => ({ error: `The server answered with status ${response.status}.` }));
  if (!response.ok) throw new Error(body.error);
  return body;
}

function showMatrix({ header, rows }) {
  let shown = PAGE_ROWS;
  const draw = () => {
    byId("matrix").tBodies[0].replaceChildren(...rows.slice(0, shown).map((cells) => tableRow(cells, header)));
    byId("more").hidden = shown >= rows.length;
    byId("more").textContent = `Show more (${shown} of ${rows.length})`;
  };
  const names = new Intl.Collator(undefined, { numeric: true });
  const figure = (cell) => cell[2] ?? Number.MAX_VALUE;
  const headings = header.map((title, column) => {
    const cell = document.createElement("th");
    const kind = rows[0]?.[column][1];
    const isText = column === 0 || kind === "description" || kind === "remedy";
    if (isText) cell.className = kind;
    const button = cell.appendChild(element("button", title));
    button.onclick = () => {
      const rising = cell.ariaSort ? cell.ariaSort === "descending" : isText || kind === "life";
      headings.forEach((other) => (other.ariaSort = null));
      cell.ariaSort = rising ? "ascending" : "descending";
      const order = (a, b) => (isText ? names.compare(a[column][0], b[column][0]) : figure(a[column]) - figure(b[column]));
      rows.sort((a, b) => (rising ? order(a, b) : order(b, a)));
      draw();
    };
    return cell;
  });
  const row = document.createElement("tr");
  row.append(...headings);
  byId("matrix").tHead.replaceChildren(row);
  byId("more").onclick = () => {
    shown += PAGE_ROWS;
    draw();
  };
  if (rows.length > PAGE_ROWS) headings[1].firstChild.click();
  else draw();
}

function showResults(name, summary) {
  const { counts, problems } = summary;
  byId("banner").className = summary.verdict;
  byId("verdict").textContent = summary.verdict.toUpperCase();
  byId("tally").textContent = `${name}: ${counts.pass} pass, ${counts.fail} fail, ${counts.incomplete} incomplete`;
  byId("problems").hidden = !problems.length;
  byId("problems").querySelector("tbody").replaceChildren(
    ...problems.map((p) => tableRow([[p.severity, p.severity], [[p.sheet, p.cell].filter(Boolean).join("!")], [p.detail ?? ""], [p.message]])),
  );
  byId("more-problems").textContent =
    summary.problem_count > problems.length ? `The results workbook lists all ${summary.problem_count}.` : "";
  showMatrix(summary);
  byId("results").hidden = false;
}

function showProgress(text, done = 0, total = 0) {
  byId("working").hidden = false;
  byId("stage").textContent = `${text}…`;
  if (total) byId("bar").value = done / total;
  else byId("bar").removeAttribute("value");
}

async function follow(address, mine) {
  for (let shown = false; mine === latest; await new Promise((resolve) => setTimeout(resolve, 400))) {
    const status = await ask(address);
    const summary = status.assessed && !shown && (await ask(`${address}/summary`));
    if (mine !== latest) return;
    if (summary) showResults(status.name, summary);
    shown = status.assessed;
    const links = Object.keys(DOWNLOADS).filter((kind) => status.files.includes(kind));
    if (links.length !== byId("downloads").children.length) {
      byId("downloads").replaceChildren(...links.map((kind) => Object.assign(element("a", DOWNLOADS[kind]), { href: `${address}/${kind}` })));
    }
    if (status.state === "done") return say(status.messages);
    showProgress(`${status.name}: ${status.stage}`, status.done, status.total);
  }
}

async function submit(...files) {
  const [file] = files;
  if (!file) return;
  const mine = ++latest;
  byId("results").hidden = true;
  byId("downloads").replaceChildren();
  say([]);
  try {
    const size = files.reduce((sum, each) => sum + each.size, 0);
    const what = files.length > 1 ? "The upload" : file.name;
    if (size > Number(byId("file").dataset.most)) throw new Error(`${what} is over the size limit. Split it.`);
    showProgress(`Sending ${file.name}`);
    const body = new FormData();
    for (const each of files) body.append("file", each);
    await follow(`submissions/${(await ask("submissions", { method: "POST", body })).token}`, mine);
  } catch (error) {
    if (mine === latest) say([error.message]);
  }
  if (mine === latest) {
    byId("working").hidden = true;
    byId("file").value = ""; // so that the same file, once corrected, can be chosen again
  }
}

async function trySample() {
  const response = await fetch("sample.xlsx").catch(() => null);
  if (response?.ok) submit(new File([await response.blob()], "sample.xlsx"));
  else say(["The sample could not be fetched. Check that the server is running, and try again."]);
}

function showEntries(entries, message) {
  const cells = (each) => [[each.column], [each.value], [each.strength], [each.description], [each.sourcing.replaceAll("_", " ")]];
  const labels = [...byId("entries").tHead.rows[0].cells].map((cell) => cell.textContent);
  byId("entries").tBodies[0].replaceChildren(...entries.map((each) => tableRow(cells(each), labels)));
  byId("entries").hidden = !entries.length;
  byId("found").textContent = message;
}

async function lookUp() {
  const words = byId("words").value.trim();
  if (!words) return showEntries([], "");
  const { entries, error } = await ask(`catalogue?${new URLSearchParams({ q: words })}`).catch((error) => ({ entries: [], error }));
  if (words !== byId("words").value.trim()) return;
  showEntries(entries, error?.message ?? (entries.length ? `${entries.length} found.` : "No entry has all those words. Try fewer words."));
}

let typing;
byId("words").addEventListener("input", () => {
  clearTimeout(typing);
  typing = setTimeout(lookUp, 200);
});
byId("sample").addEventListener("click", trySample);
byId("file").addEventListener("change", (event) => submit(...event.target.files));
for (const name of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(name, (event) => {
    event.preventDefault();
    byId("drop").classList.toggle("over", name === "dragover");
    if (name !== "drop") return;
    submit(...event.dataTransfer.files);
  });
}
