
// What the portal's pages cannot do by themselves: read files before importing them, and follow a run.
(() => {
  "use strict";

  const REFRESH_MS = 700;
  const one = (selector, root = document) => root.querySelector(selector);
  const parse = (html) => new DOMParser().parseFromString(html, "text/html");

  function localise() {
    for (const time of document.querySelectorAll("time")) {
      time.textContent = new Date(time.dateTime).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
    }
    for (const zone of document.querySelectorAll("[data-zone]")) {
      zone.value ||= Intl.DateTimeFormat().resolvedOptions().timeZone;
    }
  }

  function followRun() {
    setTimeout(async () => {
      const answer = await fetch(location.href).catch(() => null);
      const live = answer?.ok && one("[data-live]", parse(await answer.text().catch(() => "")));
      const isAway = !answer || answer.status >= 500;
      if (!live && !isAway) {
        location.reload();
        return;
      }

      one("[data-offline]").hidden = !isAway;
      if (live) one("[data-live]").replaceWith(live);
      followRun();
    }, REFRESH_MS);
  }

  function setUpImport(form) {
    const [files, status, inspection] = ["[type=file]", "[data-status]", "[data-inspection]"].map((own) => one(own, form));
    let latest = 0;

    // Browsers keep a chosen file only as long as it is unchanged on disk, so its bytes are taken at once.
    let chosen = [];

    async function send(step, doing) {
      const [turn, focused, body] = [++latest, document.activeElement.name, new FormData(form)];
      chosen.forEach((file) => body.append("files", file));
      status.textContent = doing;
      status.ariaBusy = "true";
      const answer = await fetch(`${form.getAttribute("action")}/${step}`, { method: "POST", body }).catch(() => null);
      const page = answer && parse(await answer.text());
      if (turn !== latest) return;
      if (answer?.ok && answer.redirected) {
        location.assign(answer.url);
        return;
      }

      status.ariaBusy = "false";
      status.textContent = answer ? `Read ${chosen.map((file) => file.name).join(", ")}.` : "The server is out of reach. Try again.";
      if (!answer) return;
      const trouble = one("[data-trouble]", page);
      trouble?.lastElementChild.remove();
      inspection.replaceChildren(...(trouble ? [trouble] : page.body.children));
      form.elements[focused]?.focus();
    }

    form.addEventListener("change", async ({ target }) => {
      if (target === files && files.files.length > 0) {
        chosen = await Promise.all([...files.files].map(async (file) => new File([await file.arrayBuffer()], file.name)));
        files.value = "";
        form.elements.name.value ||= chosen.length === 1 ? chosen[0].name.replace(/\.\w+$/, "") : "";
      }
      if (chosen.length > 0 && target.name !== "name") await send("inspect", "Reading the files");
    });
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      if (one("[data-keep]", form) && status.ariaBusy !== "true") send("keep", "Importing");
    });
    for (const type of ["dragenter", "dragleave", "drop"]) {
      files.addEventListener(type, () => files.parentElement.classList.toggle("over", type === "dragenter"));
    }
  }

  addEventListener("submit", (event) => {
    if (!event.defaultPrevented && event.target.method === "post" && event.submitter) event.submitter.ariaBusy = "true";
  });
  addEventListener("pageshow", () => document.querySelectorAll("button").forEach((button) => (button.ariaBusy = null)));

  localise();
  if (one("[data-live]")) followRun();
  if (one("[data-import]")) setUpImport(one("[data-import]"));
  if (one("[data-back]") && history.length > 1) {
    one("[data-back]").hidden = false;
    one("[data-back]").addEventListener("click", () => history.back());
  }
})();
