// Makes the page live.

import { loadHooks } from "./commands.js";
import { settleControls, watchControls } from "./controls.js";
import { abandonDrags } from "./drag.js";
import { hasEditListener } from "./listeners.js";
import { watchRovingFocus } from "./focus.js";
import { resumeNavigation, takeUrl, watchNavigation } from "./navigation.js";
import { forgetAll } from "./nodes.js";
import { applyPatch } from "./patch.js";
import { startSession } from "./socket.js";
import { reportSurroundings, takeSurroundings, watchSurroundings } from "./surroundings.js";

watchControls(() => settleControls(hasEditListener));
watchNavigation();
watchRovingFocus();
watchSurroundings();
await loadHooks();
startSession({
  hello: () => ({ url: takeUrl(), surroundings: takeSurroundings() }),
  opened(resumed) {
    if (!resumed) forgetAll();
    resumeNavigation(resumed);
    reportSurroundings();
  },
  closed: abandonDrags,
  patched: applyPatch,
});
