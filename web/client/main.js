// Makes the page live.

import { loadHooks } from "./commands.js";
import { watchControls } from "./controls.js";
import { abandonDrags } from "./drag.js";
import { resumeNavigation, takeUrl, watchNavigation } from "./navigation.js";
import { forgetAll } from "./nodes.js";
import { applyPatch } from "./patch.js";
import { startSession } from "./socket.js";
import { reportSurroundings, takeSurroundings, watchSurroundings } from "./surroundings.js";

watchControls();
watchNavigation();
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
