// The search view. Users' text reaches the page only through text nodes, never as markup.
(() => {
  "use strict";

  const TAG = "timetable-finder";
  const MOST_MATCHES = 12;
  const MOST_OF_A_KIND = 200;

  // The headings of lines that are faults, not events: see SearchIndex.cs.
  const FAULTS = ["No section", "Clashes"];

  if (customElements.get(TAG)) return;

  const make = (tag, properties, ...children) => {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  };
  const count = (n, noun, plural = `${noun}s`) => `${n.toLocaleString("en")} ${n === 1 ? noun : plural}`;
  const capital = (text) => text[0].toUpperCase() + text.slice(1);
  const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();

  class Finder extends HTMLElement {
    #index;
    #subjects;
    #query;
    #kind;
    #status;
    #matches;
    #found;

    connectedCallback() {
      if (!this.#index) this.#load();
    }

    /** Shows one timetable, and brings it into view. */
    show(kind, id) {
      this.#kind.value = "";
      this.#query.value = id;
      this.#search();
      this.#display(this.#find(kind, id));
      this.scrollIntoView();
      this.#found.focus({ preventScroll: true });
    }

    #find(kind, id) {
      return this.#subjects.find((subject) => subject.kind === kind && subject.id === id);
    }

    #load() {
      const { noun, lines, kinds } = (this.#index = JSON.parse(this.dataset.index));
      this.#subjects = Object.entries(kinds).flatMap(([kind, rows]) =>
        rows.map(([id, ...own]) => ({ kind, id, lines: own, about: kind === noun ? lines[own[0]][3] : "" })),
      );
      this.#build(Object.keys(kinds));
      this.#search();
    }

    #build(kinds) {
      const options = kinds.map((kind) => new Option(`${capital(kind)}s`, kind));
      this.#query = make("input", {
        type: "search",
        placeholder: capital(kinds.join(", ")),
        autocomplete: "off",
        spellcheck: false,
        oninput: () => this.#search(),
        onkeydown: (event) => event.key === "Enter" && this.#matches.querySelector("button")?.click(),
      });
      this.#kind = make("select", { onchange: () => this.#search() }, new Option("Everything", ""), ...options);
      this.#status = make("p", { className: "muted", role: "status" });
      this.#matches = make("div", { className: "chips" });
      this.#found = make("div", { className: "found", tabIndex: -1 });
      const fields = make(
        "div",
        { className: "fields" },
        make("label", { className: "grow" }, "Name or id", this.#query),
        make("label", {}, "Among", this.#kind),
      );
      this.replaceChildren(make("div", { role: "search" }, fields, this.#status, this.#matches), this.#found);
    }

    #search() {
      const [query, kind] = [fold(this.#query.value), this.#kind.value];
      const [exact, starting, containing] = [[], [], []];
      for (const subject of this.#subjects) {
        if (kind && subject.kind !== kind) continue;
        if (!query) {
          containing.push(subject);
          continue;
        }

        const id = (subject.folded ??= fold(subject.id));
        if (id === query) exact.push(subject);
        else if (id.startsWith(query)) starting.push(subject);
        else if (id.includes(query) || (subject.about && fold(subject.about).includes(query))) containing.push(subject);
      }

      const all = exact.concat(starting, containing);
      const most = kind && all.length <= MOST_OF_A_KIND ? all.length : MOST_MATCHES;
      const cut = all.length > most ? `; here are the first ${most}` : "";
      this.#status.textContent = !query
        ? `${count(all.length, "timetable")} to choose from${cut}.`
        : all.length
          ? `${count(all.length, "match", "matches")}${cut}.`
          : `Nothing matches "${this.#query.value.trim()}".`;
      const isSettled = query && all.length === 1;
      this.#matches.replaceChildren(...all.slice(0, isSettled ? 0 : most).map((subject) => this.#chip(subject)));
      this.#display(isSettled ? all[0] : exact[0]);
    }

    #chip(subject) {
      const onclick = () => {
        this.#display(subject);
        this.#found.focus();
      };
      const name = make("strong", {}, subject.id);
      return make("button", { type: "button", className: "chip", onclick }, `${subject.kind} `, name, ` ${subject.about}`);
    }

    #display(subject) {
      this.#found.replaceChildren();
      if (!subject) return;

      const lines = subject.lines.map((number) => this.#index.lines[number]);
      const days = new Map();
      for (const line of lines) {
        if (!days.has(line[0])) days.set(line[0], make("ul", { className: "entries" }));
        days.get(line[0]).append(entry(line));
      }

      const cards = make("div", { className: "cards" });
      for (const [day, entries] of days) {
        const isBad = day === "Unplaced" || FAULTS.includes(day);
        cards.append(make("div", { className: isBad ? "card bad" : "card" }, make("h4", {}, day), entries));
      }

      // An event has a line for each of its days.
      const events = new Set(lines.filter(([day]) => !FAULTS.includes(day)).map(([, , id]) => id));
      const total = make("small", {}, count(events.size, this.#index.noun));
      const heading = make("h3", {}, `${capital(subject.kind)} ${subject.id} `, total);
      const print = make("button", { type: "button", onclick: printAlone }, "Print this timetable");
      this.#found.append(make("div", { className: "toolbar" }, heading, print), cards);
    }
  }

  function entry([, hours, id, about, particulars, link]) {
    const name = link ? make("a", { className: "event", href: link }, id) : make("span", { className: "event" }, id);
    return make("li", {}, make("span", { className: "hours" }, hours), name, ` ${about} `, make("small", {}, particulars));
  }

  function printAlone() {
    const { classList } = document.documentElement;
    classList.add("print-found");
    addEventListener("afterprint", () => classList.remove("print-found"), { once: true });
    print();
  }

  customElements.define(TAG, Finder);

  document.addEventListener("click", (event) => {
    const name = event.target.closest?.("[data-find-kind]");
    if (name) document.querySelector(TAG)?.show(name.dataset.findKind, name.dataset.findId);
  });
})();
