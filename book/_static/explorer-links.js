// @ts-check
/* Links that reopen an explorer as it was set: #explorer-its-title&name=setting&…&end */

{
  /** @typedef {Record<string, string>} Settings */
  /** @typedef {{read: () => Settings, write: (settings: Settings) => boolean}} State */

  // Without it, a link that was cut short could pass 0.5 off for 0.55.
  const END = "&end";
  /** @type {Map<string, State & {root: HTMLElement, reply: HTMLElement}>} */
  const explorers = new Map();

  /**
   * @param {HTMLElement} root
   * @param {State} state
   */
  const addLinkButton = (root, state) => {
    const button = document.createElement("button");
    const [receipt, reply] = ["reply", "damage"].map((className) =>
      Object.assign(document.createElement("p"), { className, role: "status" })
    );
    Object.assign(button, { type: "button", textContent: "Copy a link" });
    root.querySelector(".controls")?.append(button, receipt);
    root.querySelector(".title")?.after(reply);
    explorers.set(root.id, { ...state, root, reply });
    const address = () => `#${root.id}&${new URLSearchParams(state.read())}${END}`;

    button.onclick = async () => {
      history.replaceState(null, "", address());
      try {
        await navigator.clipboard.writeText(location.href);
        receipt.textContent = "Copied. The link opens this explorer as it is set now.";
      } catch {
        receipt.textContent = "The browser would not copy it. The link is in its address bar.";
      }
    };
    // An address that no longer fits would undo the reader's changes at the next reload.
    root.addEventListener("piece-changed", () => {
      receipt.textContent = reply.textContent = "";
      const isStale = location.hash.startsWith(`#${root.id}&`) && location.hash !== address();
      if (isStale && isFollowed) history.replaceState(null, "", `#${root.id}`);
    });
  };

  let isFollowed = false;
  const followAddress = () => {
    const address = location.hash.slice(1);
    const isMeantForOne = /^expl|[=&]|%3d/i.test(address) && !document.getElementById(address);
    if (isMeantForOne && explorers.size) {
      const [id, ...settings] = address.split("&");
      const named = explorers.get(id);
      const given = Object.fromEntries(new URLSearchParams(settings.join("&")));
      if (!address.endsWith(END) || !named?.write(given)) {
        const { root, reply } = named ?? [...explorers.values()][0];
        reply.textContent =
          "The link’s settings were not used. It is damaged, or has been cut short.";
        root.dispatchEvent(new Event("land-here", { bubbles: true }));
      }
    }
    isFollowed = true;
  };

  document.addEventListener("piece-state", (event) => {
    const root = /** @type {HTMLElement} */ (event.target);
    if (root.matches(".explorer")) addLinkButton(root, /** @type {CustomEvent} */ (event).detail);
  });
  // The window hears this after the document, on which the explorers start.
  addEventListener("DOMContentLoaded", followAddress);
  addEventListener("hashchange", followAddress);
}
