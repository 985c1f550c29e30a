"""Base isolation in the report."""

from collections.abc import Sequence

from spettri.analyses.isolation import ANALYSIS, blocks, rules
from spettri.analyses.isolation.result import Isolation
from spettri.analyses.passages import by_case, data_table
from spettri.base.translations import Words
from spettri.presentation.blocks import Table, Text
from spettri.presentation.formula import worked
from spettri.presentation.parts import Draft, Heading
from spettri.rules.spectra import ETA_FORMULA, GRAVITY


def chapter(results: Sequence[tuple[str, Isolation]], words: Words, has_names: bool) -> list[Draft]:
    """What the model is, and then each case."""
    return [Text(words("isolation_report.intro")), *by_case(results, words, has_names, _case)]


def _case(result: Isolation, words: Words, level: int) -> list[Draft]:
    action = result.action
    eta = ETA_FORMULA._replace(symbols=r"η = \sqrt{10/(5 + ξ_{esi})}")
    parts: list[Draft] = [_data(result, words)]
    if action.design.period is not None:
        parts.append(Text(words("isolation_report.fixed_base")))
    return [
        *parts,
        Heading(words("isolation_report.spectrum"), level),
        Text(words("isolation_report.step", step=round(result.step, 3), damping=action.inputs.damping)),
        worked(words, eta, xi=result.damping, eta=result.eta),
        blocks.spectrum_figure(result, words),
        Heading(words("isolation_report.static"), level),
        *_working(result, words),
        blocks.static_table(result, words),
        Heading(words("isolation_report.conditions"), level),
        Text(blocks.on_conditions(result, words)),
        blocks.condition_table(result, words),
    ]


def _data(result: Isolation, words: Words) -> Table:
    values = {
        "isolation_period": result.period,
        "isolation_damping": result.damping,
        "min_stiffness_ratio": result.min_stiffness_ratio,
        "weight": result.action.inputs.weight,
    }
    origins = {name: "stated" if result.action.inputs.is_stated(name) else "assumed" for name in values}
    return data_table(ANALYSIS, {name: (values[name], origins[name]) for name in values}, words)


def _working(result: Isolation, words: Words) -> list[Draft]:
    parts: list[Draft] = []
    weight = result.action.inputs.weight
    main = result.action.main_state.name
    force = result[main].force
    if weight is not None and force is not None:
        mass = weight / GRAVITY
        stiffness = rules.stiffness(weight, result.period)
        parts += [
            Text(words("isolation_report.force", mass=mass, state=main)),
            worked(words, rules.STIFFNESS_FORMULA, mass=mass, period=result.period, stiffness=stiffness),
            worked(words, rules.FORCE_FORMULA, mass=mass, se=result[main].se * GRAVITY, force=force),
        ]
    last = list(result.states)[-1]
    numbers = {
        "se": result[last].se * GRAVITY,
        "ratio": result.min_stiffness_ratio,
        "period": result.period,
        "displacement": result[last].displacement,
    }
    parts.append(Text(words("isolation_report.displacement", state=last)))
    parts.append(worked(words, rules.DISPLACEMENT_FORMULA, **numbers))
    return parts
