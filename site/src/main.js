/** Puts the page together. Listeners hear of a change in the order in which they are added here. */

import "./styles/index.css";
import * as analyses from "./features/analyses.js";
import * as batch from "./features/batch.js";
import * as manual from "./features/manual.js";
import * as offline from "./features/offline.js";
import * as places from "./features/places.js";
import * as report from "./features/report.js";
import * as storage from "./features/storage.js";
import { mountForm } from "./form/form.js";
import { mountCases } from "./panels/cases.js";
import { mountExplanation } from "./panels/explanation.js";
import { mountHeader } from "./panels/header.js";
import { startLoading } from "./panels/loading.js";
import { mountMessages } from "./panels/messages.js";
import { mountTabs } from "./panels/tabs.js";
import { mountViews } from "./panels/views.js";
import { followState } from "./results.js";
import { followAddress } from "./state/navigation.js";
import { preferredLanguage } from "./state/storage.js";
import { onChange } from "./state/store.js";
import { speak } from "./wording.js";
import { workspace } from "./workspace.js";

await startLoading();

let spoken = "";
onChange(({ lang }) => {
  const wanted = lang || preferredLanguage();
  if (wanted !== spoken) speak(wanted);
  spoken = wanted;
});
followState();

storage.mount();
mountHeader();
mountForm();
mountCases();
mountMessages();
mountViews();
mountTabs();
mountExplanation();
for (const feature of [places, analyses, report, batch, offline, manual]) feature.mount(workspace);

followAddress();
