// Runs in the window, after axe. `audit` gives a line for each serious or critical finding, light and dark.

/** The system's theme cannot be changed under a running window, so this turns on the page's dark rules. */
function darken() {
  const conditions = [];
  const collect = (rules) => {
    for (const rule of rules) {
      if (rule.media?.mediaText.includes("prefers-color-scheme: dark"))
        conditions.push([rule.media, rule.media.mediaText]);
      collect(rule.cssRules ?? rule.styleSheet?.cssRules ?? []);
    }
  };
  for (const sheet of document.styleSheets) collect(sheet.cssRules);
  for (const [media] of conditions) media.mediaText = "all";
  document.documentElement.style.colorScheme = "dark";
  return () => {
    for (const [media, text] of conditions) media.mediaText = text;
    document.documentElement.style.colorScheme = "";
  };
}

async function findings(theme, runOnly) {
  // A colour halfway through a transition is nobody's choice.
  for (const animation of document.getAnimations()) {
    if (animation.effect.getComputedTiming().endTime < Infinity) animation.finish();
  }
  const { violations } = await axe.run(document, {
    runOnly,
    resultTypes: ["violations"],
    iframes: false,
    preload: false,
  });
  return violations
    .flatMap(({ id, nodes }) => nodes.map((node) => ({ id, ...node })))
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(
      ({ id, target, failureSummary }) =>
        `${theme}: ${id} at ${target}: ${failureSummary.replace(/\s+/g, " ")}`,
    );
}

window.audit = async () => {
  const light = await findings("light");
  const restore = darken();
  const dark = await findings("dark", ["color-contrast", "link-in-text-block"]).finally(restore);
  return [...light, ...dark];
};
