// npx vite examples/form. The plugin compiles signup.schema.json, so the page has no compiler and needs no
// eval. It runs under a strict Content Security Policy.
import signup from "./signup.schema.js";

/** In an application, this asks the server. */
const isTaken = async (name) => name === "admin";

/** The rules that a schema cannot say. They get only data that it takes. */
async function otherIssues({ name, password, repeat }) {
  const issues = [];
  if (repeat !== password) issues.push({ path: ["repeat"], message: "The passwords differ." });
  if (await isTaken(name)) issues.push({ path: ["name"], message: "This name is taken." });
  return issues;
}

const form = document.querySelector("form");
const output = form.querySelector("output");

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  // Through Standard Schema, each issue's path names its field, even if that was left empty.
  const { value, issues = await otherIssues(value) } = signup["~standard"].validate(
    new FormData(form),
  );

  for (const note of form.querySelectorAll("small")) note.remove();
  for (const { path, message } of issues) {
    const note = Object.assign(document.createElement("small"), { role: "alert" });
    note.textContent = message;
    (form.querySelector(`[name="${path[0]}"]`)?.parentElement ?? form).append(note);
  }
  output.value =
    issues.length === 0 ? JSON.stringify(value, ["name", "email", "seats", "topics"], 2) : "";
});
