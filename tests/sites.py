"""Inputs that tests share."""

import spettri

GREVE = {"lat": 43.67204, "lon": 11.36089, "datum": "ed50"}


def flat_hazard(ag, f0=2.5, tc_star=0.3):
    """The same values at every return period, so that results can be worked by hand."""
    return [(30, ag, f0, tc_star), (2475, ag, f0, tc_star)]


def action_at(ag, f0=2.5, tc_star=0.3, **inputs):
    """On stated rock, unless the test gives its own subsoil."""
    if "profile" not in inputs:
        inputs.setdefault("soil", "A")
    return spettri.seismic_action(hazard=flat_hazard(ag, f0, tc_star), **inputs)


def codes(result):
    return [warning.code for warning in result.warnings]


def own_warnings(result):
    """Without the one that a flat hazard of more than 0.15 g raises at 30 years."""
    return [warning for warning in result.warnings if warning.code != "ag_above_national"]


def own_codes(result):
    return [warning.code for warning in own_warnings(result)]


def assessment_columns(found):
    """The numbers of a single site's assessment, under the names of a batch's columns."""
    columns = {"zeta_e": found.zeta_e, "pam": found.pam, "required_zeta_e": found.required_zeta_e}
    columns["zeta_e_after"] = found.after and found.after.zeta_e
    columns["pam_after"] = found.after and found.after.pam
    for state in ("SLO", "SLD", "SLV", "SLC"):
        columns[f"capacity_tr_{state}"] = found.capacity_tr.get(state)
        columns[f"site_tr_{state}"] = found.before.site_tr.get(state)
    return columns


def adopting(inputs):
    """The inputs, with the spectra of their site response adopted."""
    return inputs | {"adopted": spettri.site_response(**inputs).adoption()}
