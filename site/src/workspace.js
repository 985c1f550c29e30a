/**
 * What a feature (features/*.js) is given. Features may also import dom.js, wording.js, render/ and ui/.
 * A control with data-export is disabled while the results are stale, unless it has data-independent.
 */

import { faultMessage, field } from "./form/field.js";
import { sitePlace, siteSearch } from "./form/form.js";
import { addCase } from "./panels/cases.js";
import { exportMenu, footer, headerActions, shareLink } from "./panels/header.js";
import { addTab } from "./panels/tabs.js";
import { ask, onOutcome } from "./results.js";
import { inputs, onChange, setInputs, setProject, setView, state, viewValue } from "./state/store.js";

export const workspace = {
  state,
  inputs,
  viewValue,
  setInputs,
  setProject,
  setView,
  addCase,
  onChange,
  onOutcome,
  ask,
  shareLink,
  addTab,
  field,
  faultMessage,
  slots: { siteSearch, sitePlace, headerActions, exportMenu: exportMenu.list, footer },
};

/** @typedef {typeof workspace} Workspace */
