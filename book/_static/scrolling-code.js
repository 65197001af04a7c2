// @ts-check
/* Let the keyboard reach code that scrolls. The theme does so only for what is unfolded already. */

for (const event of ["toggle", "click"]) {
  document.addEventListener(event, () =>
    setTimeout(() => {
      for (const code of document.querySelectorAll("pre")) {
        if (code.scrollWidth > code.clientWidth) code.tabIndex = 0;
      }
    }), { capture: true });
}
