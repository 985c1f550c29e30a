"""The inputs of site response, beside the case's profile, water table and records."""

import re
from dataclasses import dataclass
from typing import Any

from spettri.core.action.fingerprint import WITHOUT_ANALYSIS
from spettri.core.inputs.attachments import Attachment, Files
from spettri.core.inputs.declaration import declare
from spettri.core.inputs.kinds import Choice, Kind, Number, Text
from spettri.rules.return_period import STATES


@dataclass(frozen=True)
class _States:
    """Limit states, as a list or parted by commas; "all" is the four."""

    control: str = "text"

    def read(self, value: object, name: str) -> tuple[str, ...]:
        text = ",".join(map(str, value)) if isinstance(value, list | tuple) else str(value)
        if text.strip().lower() in ("all", "tutti"):
            return tuple(STATES)
        named = [Choice(STATES).read(part, name) for part in re.split(r"[\s,;+]+", text[:100].strip(" ,;"))]
        return tuple(state for state in STATES if state in named)

    def write(self, value: tuple[str, ...]) -> str:
        return ",".join(value)


_MODULI = Choice(
    ("shake91", "kramer", "schnabel", "dormieux"),
    {"shake": "shake91", "shake2000": "shake91", "strata": "kramer", "deepsoil": "schnabel"}
    | {"pystrata": "dormieux"},
)
_MOTIONS = Choice(("outcrop", "within"), {"affioramento": "outcrop", "interno": "within"})
# Those that a layer can take with no parameter that only the profile could give.
_CURVES = Choice(
    (
        "darendeli",
        *(f"vucetic_dobry_{pi}" for pi in (0, 15, 30, 50, 100, 200)),
        *("seed_idriss", "idriss_sand", "idriss_clay", "rock"),
    )
)
_WEIGHT = Number(9, 30, "kN/m³")


def _setting(group: str, kind: Kind, default: Any = None) -> Any:
    """An input whose change makes an adopted spectrum stale."""
    return declare(f"response_{group}", kind, default, underlies="settings")


@dataclass(frozen=True, kw_only=True)
class ResponseInputs:
    """Which limit states are analysed, what the profile leaves unsaid, and how the analysis is run."""

    response_states: tuple[str, ...] | None = declare("response_output", _States(), settles=WITHOUT_ANALYSIS)
    response_depth: float = _setting("output", Number(0, 200, "m"), 0.0)
    response_motion: str = _setting("output", _MOTIONS, "outcrop")
    response_basis: str | None = declare("response_output", Text(2000))

    own_curves: tuple[Attachment, ...] | None = _setting("model", Files(most=50))
    layer_curve: str = _setting("model", _CURVES, "darendeli")
    layer_weight: float = _setting("model", _WEIGHT, 19.0)
    bedrock_weight: float = _setting("model", _WEIGHT, 22.0)
    layer_pi: float = _setting("model", Number(0, 300, "%"), 0.0)
    layer_ocr: float = _setting("model", Number(0.5, 50), 1.0)
    k0: float = _setting("model", Number(0.2, 3), 0.5)

    modulus: str = _setting("method", _MODULI, "shake91")
    strain_ratio: float = _setting("method", Number(0.3, 1), 0.65)
    response_tolerance: float = _setting("method", Number(0.01, 10, "%"), 0.1)
    response_frequency: float = _setting("method", Number(5, 100, "Hz"), 25.0)
