"use strict";

// Sorts a table by the heading that was clicked. Equal rows keep their first order.
function makeSortable(table) {
  const body = table.tBodies[0];
  const rows = [...body.rows];
  const headings = [...table.tHead.rows[0].cells];
  const collator = new Intl.Collator("en", { numeric: true });

  headings.forEach((heading, column) => {
    const isText = heading.classList.contains("text");
    const text = (row) => row.cells[column].textContent;
    const number = (row) => Number(text(row).replace(/[,%>]/g, "").replace("<", "-")); // "<0.01%" sorts below "0.01%"
    const compare = isText ? (a, b) => collator.compare(text(a), text(b)) : (a, b) => number(a) - number(b);

    const button = document.createElement("button");
    button.append(...heading.childNodes);
    heading.append(button);
    heading.addEventListener("click", () => {
      const was = heading.getAttribute("aria-sort");
      const ascending = was ? was === "descending" : isText;
      headings.forEach((other) => other.removeAttribute("aria-sort"));
      heading.setAttribute("aria-sort", ascending ? "ascending" : "descending");
      body.append(...[...rows].sort(ascending ? compare : (a, b) => compare(b, a)));
    });
  });
}

document.querySelectorAll("table.sortable").forEach(makeSortable);
