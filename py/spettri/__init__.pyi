# Written by `python build.py lint --fix` from `__init__.py` and the declared inputs. Do not edit.
# ruff: noqa
# fmt: off
from collections.abc import Iterable
from os import PathLike
from typing import Any, Literal, TypeAlias, TypeVar

import numpy

from spettri.analyses.assessment.result import Assessment as Assessment
from spettri.analyses.check.result import ReportCheck
from spettri.analyses.element.result import Element as Element
from spettri.analyses.extended_action import ExtendedAction
from spettri.analyses.isolation.result import Isolation as Isolation
from spettri.analyses.liquefaction.result import LiquefactionCheck
from spettri.analyses.records.result import Accelerograms
from spettri.analyses.records.spectrum import response_spectrum as response_spectrum
from spettri.analyses.response.result import SiteResponse
from spettri.batch.api import site_hazards as site_hazards
from spettri.batch.result import SeismicActions as SeismicActions
from spettri.batch.result import SiteHazards as SiteHazards
from spettri.batch.result import SiteRow as SiteRow
from spettri.core.action.origins import Assumption as Assumption
from spettri.core.action.result import SeismicAction as SeismicAction
from spettri.core.action.soil import SoilSurvey as SoilSurvey
from spettri.core.action.state import LimitState as LimitState
from spettri.documents.api import write_report as write_report
from spettri.documents.api import write_spectra as write_spectra
from spettri.documents.api import write_workbook as write_workbook
from spettri.errors import DataMissing as DataMissing
from spettri.errors import InputError as InputError
from spettri.errors import Notice as Notice
from spettri.errors import SpettriError as SpettriError
from spettri.version import __version__ as __version__

__all__ = ['Assessment', 'Assumption', 'DataMissing', 'Element', 'InputError', 'Isolation', 'LimitState',
    'Notice', 'SeismicAction', 'SeismicActions', 'SiteHazards', 'SiteRow', 'SoilSurvey', 'SpettriError',
    '__version__', 'check_records', 'check_report', 'generate_records', 'liquefaction_check',
    'response_spectrum', 'seismic_action', 'seismic_actions', 'site_hazards', 'site_response',
    'subsoil_category', 'write_report', 'write_spectra', 'write_workbook']

_T = TypeVar("_T")
_Number: TypeAlias = float | numpy.integer[Any] | numpy.floating[Any] | str | None
_Switch: TypeAlias = bool | numpy.bool_ | str | None
_Text: TypeAlias = str | int | None
_Table: TypeAlias = str | bytes | PathLike[str] | Iterable[Any] | None
_ByRow: TypeAlias = _T | Iterable[Any]

_DatumChoice: TypeAlias = Literal['wgs84', 'ed50'] | str | None
_CrsChoice: TypeAlias = Literal['utm32', 'utm33', 'utm34', 'gauss_boaga', 'web_mercator'] | str | None
_IslandChoice: TypeAlias = Literal[1, 2, 3, 4, 5] | int | str | None
_InterpolationChoice: TypeAlias = Literal['weighted', 'bilinear'] | str | None
_CodeChoice: TypeAlias = Literal[2018, 2008] | int | str | None
_UseClassChoice: TypeAlias = Literal['I', 'II', 'III', 'IV'] | str | None
_StrategyChoice: TypeAlias = Literal['ordinary', 'serviceability'] | str | None
_SoilChoice: TypeAlias = Literal['A', 'B', 'C', 'D', 'E'] | str | None
_TopoChoice: TypeAlias = Literal['T1', 'T2', 'T3', 'T4'] | str | None
_ReferencePlaneChoice: TypeAlias = Literal['shallow', 'piles', 'natural_ground', 'fill'] | str | None
_ReliefChoice: TypeAlias = Literal['slope', 'ridge'] | str | None
_VerticalStartChoice: TypeAlias = Literal['f0', 'fv'] | str | None
_SystemChoice: TypeAlias = Literal['concrete_frame', 'concrete_dual_frame', 'concrete_dual_wall', 'concrete_coupled_walls', 'concrete_walls', 'concrete_torsional', 'concrete_pendulum', 'concrete_framed_pendulum', 'precast_panels', 'precast_cells', 'precast_columns', 'steel_frame', 'steel_eccentric', 'steel_diagonal', 'steel_v', 'steel_cantilever', 'steel_braced_frame', 'steel_infilled', 'timber_glued', 'timber_portals', 'timber_nailed', 'timber_panels', 'timber_other', 'masonry_plain', 'masonry_reinforced', 'masonry_confined', 'masonry_capacity', 'bridge_concrete_vertical', 'bridge_concrete_inclined', 'bridge_steel_vertical', 'bridge_steel_inclined', 'bridge_steel_concentric', 'bridge_steel_eccentric', 'bridge_abutment', 'bridge_abutment_rigid'] | str | None
_MasonryUnitsChoice: TypeAlias = Literal['solid', 'hollow'] | str | None
_MechanismChoice: TypeAlias = Literal['ductile', 'brittle'] | str | None
_DuctilityChoice: TypeAlias = Literal['A', 'B', 'none'] | str | None
_LayoutChoice: TypeAlias = Literal['one_storey', 'one_bay', 'multi_bay', 'multi_storey', 'two_walls', 'more_walls'] | str | None
_FrameChoice: TypeAlias = Literal['concrete', 'steel', 'timber', 'other'] | str | None
_WorkChoice: TypeAlias = Literal['slope', 'cut', 'wall', 'wall_fixed', 'wall_overturning', 'embedded_wall', 'foundation'] | str | None
_GradingChoice: TypeAlias = Literal['inside', 'outside'] | str | None
_LangChoice: TypeAlias = Literal['it', 'en'] | str | None
_RecordKindChoice: TypeAlias = Literal['recorded', 'simulated', 'artificial'] | str | None
_RecordStateChoice: TypeAlias = Literal['SLO', 'SLD', 'SLV', 'SLC'] | str | None
_RecordComponentChoice: TypeAlias = Literal['horizontal', 'vertical'] | str | None
_RecordTargetChoice: TypeAlias = Literal['site', 'rock'] | str | None
_RecordFormatChoice: TypeAlias = Literal['txt', 'sap2000', 'opensees-tcl', 'opensees-py'] | str | None
_ExportUnitChoice: TypeAlias = Literal['g', 'ms2', 'cms2'] | str | None
_LiquefactionMethodChoice: TypeAlias = Literal['bi2014', 'youd2001', 'both'] | str | None
_DepthUnitChoice: TypeAlias = Literal['m', 'cm'] | str | None
_QcUnitChoice: TypeAlias = Literal['MPa', 'kPa', 'kgcm2', 'tm2', 'bar'] | str | None
_FsUnitChoice: TypeAlias = Literal['MPa', 'kPa', 'kgcm2', 'tm2', 'bar'] | str | None
_U2UnitChoice: TypeAlias = Literal['MPa', 'kPa', 'kgcm2', 'tm2', 'bar'] | str | None
_ConeChoice: TypeAlias = Literal['electric', 'mechanical'] | str | None
_RecordUnitChoice: TypeAlias = Literal['g', 'ms2', 'cms2'] | str | None
_ScalingChoice: TypeAlias = Literal['none', 'ag', 'spectrum'] | str | None
_ResponseMotionChoice: TypeAlias = Literal['outcrop', 'within'] | str | None
_LayerCurveChoice: TypeAlias = Literal['darendeli', 'vucetic_dobry_0', 'vucetic_dobry_15', 'vucetic_dobry_30', 'vucetic_dobry_50', 'vucetic_dobry_100', 'vucetic_dobry_200', 'seed_idriss', 'idriss_sand', 'idriss_clay', 'rock'] | str | None
_ModulusChoice: TypeAlias = Literal['shake91', 'kramer', 'schnabel', 'dormieux'] | str | None
_CapacityKindChoice: TypeAlias = Literal['amax', 'ag', 'ag_scaled'] | str | None
_CapacityTrMethodChoice: TypeAlias = Literal['national', 'local', 'site'] | str | None
_InterventionChoice: TypeAlias = Literal['local', 'improvement', 'isolation', 'added_storey', 'extension', 'added_load', 'new_system', 'higher_class', 'voluntary'] | str | None
_ElementMethodChoice: TypeAlias = Literal['general', 'frame', 'ntc2008'] | str | None
_ElementKindChoice: TypeAlias = Literal['parapet', 'sign', 'cantilever', 'wall', 'partition', 'braced', 'cabinet', 'ceiling'] | str | None

def check_records(
    records: object, *, record_unit: str | None=None, dt: float | None=None, state: str | None=None, scaling: str | None=None, max_scale: float | None=None, choose: int | None=None, critical_acceleration: float | None=None,
    lat: _Number = None,  # Latitude [°]
    lon: _Number = None,  # Longitude [°]
    datum: _DatumChoice = None,  # Datum
    east: _Number = None,  # Easting [m]
    north: _Number = None,  # Northing [m]
    crs: _CrsChoice = None,  # Coordinate system
    comune: _Text = None,  # Municipality
    island: _IslandChoice = None,  # Island (Tabella 2)
    hazard: _Table = None,  # Your own hazard
    interpolation: _InterpolationChoice = None,  # Interpolation
    tr: _Number = None,  # Extra return period [years]
    adopted: _Text = None,  # Spectrum adopted from site response
    code: _CodeChoice = None,  # Code
    vn: _Number = None,  # Nominal life VN [years]
    use_class: _UseClassChoice = None,  # Use class
    cu: _Number = None,  # Use coefficient CU
    vr_floor: _Switch = None,  # VR of at least 35 years
    strategy: _StrategyChoice = None,  # Design strategy
    soil: _SoilChoice = None,  # Subsoil category
    topo: _TopoChoice = None,  # Topographic category
    h_ratio: _Number = None,  # Height h/H
    profile: _Table = None,  # Soil profile
    reference_plane: _ReferencePlaneChoice = None,  # Reference plane
    reference_depth: _Number = None,  # Depth of the reference plane [m]
    unstable_ground: _Switch = None,  # Unstable, liquefiable or sensitive ground
    slope_angle: _Number = None,  # Mean slope i [°]
    relief: _ReliefChoice = None,  # Shape
    site_height: _Number = None,  # Height of the site h [m]
    relief_height: _Number = None,  # Height of the relief H [m]
    damping: _Number = None,  # Damping ξ [%]
    q: _Number = None,  # Factor q
    qv: _Number = None,  # Vertical q
    q_sld: _Number = None,  # q at SLD
    qv_sld: _Number = None,  # Vertical q at SLD
    vertical_floor: _Switch = None,  # 0.2·ag floor on the vertical too
    vertical_start: _VerticalStartChoice = None,  # First vertical branch
    period: _Number = None,  # Period T1 [s]
    existing: _Switch = None,  # Existing structure
    system: _SystemChoice = None,  # Material and system
    masonry_units: _MasonryUnitsChoice = None,  # Masonry units
    mechanism: _MechanismChoice = None,  # Mechanisms to check
    q_ductile: _Number = None,  # q chosen for ductile mechanisms
    ductility: _DuctilityChoice = None,  # Ductility class
    layout: _LayoutChoice = None,  # Layout
    overstrength: _Number = None,  # Ratio αu/α1
    wall_aspect: _Number = None,  # Wall aspect ratio α0
    shear_span: _Number = None,  # Shear span ratio α
    axial_ratio: _Number = None,  # Axial load ratio νk
    demand_ratio: _Number = None,  # Pier irregularity r̃
    q0: _Number = None,  # Or the basic value q0
    regular_plan: _Switch = None,  # Regular in plan
    regular_height: _Switch = None,  # Regular in height
    height: _Number = None,  # Height H [m]
    frame: _FrameChoice = None,  # Structure
    top_displacement: _Number = None,  # Top displacement d [m]
    weight: _Number = None,  # Seismic weight W [kN]
    storeys: _Number = None,  # Number of floors
    work: _WorkChoice = None,  # Kind of work (kh, kv)
    wall_alpha: _Number = None,  # Deformability α
    wall_beta: _Number = None,  # Displacement β
    water_table: _Number = None,  # Depth of the water table [m]
    level_and_shallow: _Switch = None,  # Near-level ground and shallow foundations
    n160: _Number = None,  # (N1)60 of clean sand
    qc1n: _Number = None,  # qc1N of clean sand
    grading: _GradingChoice = None,  # Grading
    magnitude: _Number = None,  # Expected magnitude
    lang: _LangChoice = None,  # Language
    record_dt: _Number = None,  # Time step [s]
    record_kind: _RecordKindChoice = None,  # Kind of records
    record_damping: _Number = None,  # Damping of the spectrum [%]
    record_state: _RecordStateChoice = None,  # Limit state of the records
    record_component: _RecordComponentChoice = None,  # Component
    record_target: _RecordTargetChoice = None,  # Target spectrum
    match_from: _Number = None,  # Shortest period of compatibility [s]
    match_to: _Number = None,  # Longest period of compatibility [s]
    record_reasons: _Text = None,  # Reasons for the choice
    sliding_limit: _Number = None,  # Allowed displacement [cm]
    record_count: _Number = None,  # How many
    record_seed: _Number = None,  # Seed
    record_duration: _Number = None,  # Duration [s]
    record_format: _RecordFormatChoice = None,  # Format
    export_unit: _ExportUnitChoice = None,  # Unit
    component: _RecordComponentChoice = None,  # Component
    target: _RecordTargetChoice = None,  # Target spectrum
) -> 'Accelerograms':
    """Read accelerograms and, given a site, scale them and check their mean spectrum (§3.2.3.6).

    `records` is a path, a (name, bytes) pair, or a list of them; a zip file stands for its members.
    `record_unit` (g, ms2, cms2) and `dt` in s serve the files that do not state their own. `scaling` is
    none, ag or spectrum; `choose` keeps the best so many. `critical_acceleration` in g adds the sliding
    block (§7.11.3.5.2). The other keywords are those of `seismic_action` and of `spettri records`."""

def check_report(
    document: object,
    *,
    lat: _Number = None,  # Latitude [°]
    lon: _Number = None,  # Longitude [°]
    datum: _DatumChoice = None,  # Datum
    interpolation: _InterpolationChoice = None,  # Interpolation
    code: _CodeChoice = None,  # Code
    vn: _Number = None,  # Nominal life VN [years]
    use_class: _UseClassChoice = None,  # Use class
    cu: _Number = None,  # Use coefficient CU
    soil: _SoilChoice = None,  # Subsoil category
    topo: _TopoChoice = None,  # Topographic category
    h_ratio: _Number = None,  # Height h/H
    damping: _Number = None,  # Damping ξ [%]
    q: _Number = None,  # Factor q
    qv: _Number = None,  # Vertical q
    period: _Number = None,  # Period T1 [s]
    work: _WorkChoice = None,  # Kind of work (kh, kv)
    lang: _LangChoice = None,  # Language
) -> 'ReportCheck':
    """Check a seismic report against its own inputs: `check_report("relazione.pdf").verdict`.

    `document` is the path of a PDF, Word, workbook or text file, its bytes, or text of several lines.
    A keyword takes the place of what the document says, or fills a gap, in every case.

    Raises InputError for a file that is damaged, too large, or a scan."""

def generate_records(
    *, state: str | None=None, component: str | None=None, count: int | None=None, seed: int | None=None, duration: float | None=None,
    lat: _Number = None,  # Latitude [°]
    lon: _Number = None,  # Longitude [°]
    datum: _DatumChoice = None,  # Datum
    east: _Number = None,  # Easting [m]
    north: _Number = None,  # Northing [m]
    crs: _CrsChoice = None,  # Coordinate system
    comune: _Text = None,  # Municipality
    island: _IslandChoice = None,  # Island (Tabella 2)
    hazard: _Table = None,  # Your own hazard
    interpolation: _InterpolationChoice = None,  # Interpolation
    tr: _Number = None,  # Extra return period [years]
    adopted: _Text = None,  # Spectrum adopted from site response
    code: _CodeChoice = None,  # Code
    vn: _Number = None,  # Nominal life VN [years]
    use_class: _UseClassChoice = None,  # Use class
    cu: _Number = None,  # Use coefficient CU
    vr_floor: _Switch = None,  # VR of at least 35 years
    strategy: _StrategyChoice = None,  # Design strategy
    soil: _SoilChoice = None,  # Subsoil category
    topo: _TopoChoice = None,  # Topographic category
    h_ratio: _Number = None,  # Height h/H
    profile: _Table = None,  # Soil profile
    reference_plane: _ReferencePlaneChoice = None,  # Reference plane
    reference_depth: _Number = None,  # Depth of the reference plane [m]
    unstable_ground: _Switch = None,  # Unstable, liquefiable or sensitive ground
    slope_angle: _Number = None,  # Mean slope i [°]
    relief: _ReliefChoice = None,  # Shape
    site_height: _Number = None,  # Height of the site h [m]
    relief_height: _Number = None,  # Height of the relief H [m]
    damping: _Number = None,  # Damping ξ [%]
    q: _Number = None,  # Factor q
    qv: _Number = None,  # Vertical q
    q_sld: _Number = None,  # q at SLD
    qv_sld: _Number = None,  # Vertical q at SLD
    vertical_floor: _Switch = None,  # 0.2·ag floor on the vertical too
    vertical_start: _VerticalStartChoice = None,  # First vertical branch
    period: _Number = None,  # Period T1 [s]
    existing: _Switch = None,  # Existing structure
    system: _SystemChoice = None,  # Material and system
    masonry_units: _MasonryUnitsChoice = None,  # Masonry units
    mechanism: _MechanismChoice = None,  # Mechanisms to check
    q_ductile: _Number = None,  # q chosen for ductile mechanisms
    ductility: _DuctilityChoice = None,  # Ductility class
    layout: _LayoutChoice = None,  # Layout
    overstrength: _Number = None,  # Ratio αu/α1
    wall_aspect: _Number = None,  # Wall aspect ratio α0
    shear_span: _Number = None,  # Shear span ratio α
    axial_ratio: _Number = None,  # Axial load ratio νk
    demand_ratio: _Number = None,  # Pier irregularity r̃
    q0: _Number = None,  # Or the basic value q0
    regular_plan: _Switch = None,  # Regular in plan
    regular_height: _Switch = None,  # Regular in height
    height: _Number = None,  # Height H [m]
    frame: _FrameChoice = None,  # Structure
    top_displacement: _Number = None,  # Top displacement d [m]
    weight: _Number = None,  # Seismic weight W [kN]
    storeys: _Number = None,  # Number of floors
    work: _WorkChoice = None,  # Kind of work (kh, kv)
    wall_alpha: _Number = None,  # Deformability α
    wall_beta: _Number = None,  # Displacement β
    water_table: _Number = None,  # Depth of the water table [m]
    level_and_shallow: _Switch = None,  # Near-level ground and shallow foundations
    n160: _Number = None,  # (N1)60 of clean sand
    qc1n: _Number = None,  # qc1N of clean sand
    grading: _GradingChoice = None,  # Grading
    magnitude: _Number = None,  # Expected magnitude
    lang: _LangChoice = None,  # Language
) -> 'Accelerograms':
    """Artificial records whose mean fits a site's elastic spectrum (§3.2.3.6), and that end at rest.

    Unless stated: SLV, horizontal, 7 records, seed 1, and a `duration` of 25 s. The other keywords are
    those of `seismic_action` and of `spettri generate`. They may not be used for geotechnical works."""

def liquefaction_check(
    *,
    cpt: _Table = None,  # CPT and CPTu soundings
    spt: _Table = None,  # SPT logs
    liquefaction_vs: _Switch = None,  # Also check the VS profile
    amax: _Number = None,  # amax at the surface [g]
    test_water_table: _Number = None,  # Water table at the test [m]
    liquefaction_method: _LiquefactionMethodChoice = None,  # Method for CPT and SPT
    required_safety_factor: _Number = None,  # Required FS against liquefaction
    ic_limit: _Number = None,  # Ic limit
    cfc: _Number = None,  # Fines fitting CFC
    pisa_correction: _Switch = None,  # Pisa correction for mechanical cones
    soil_weight: _Number = None,  # Unit weight [kN/m³]
    fines: _Number = None,  # Fines content FC [%]
    energy_ratio: _Number = None,  # SPT energy ratio [%]
    borehole_diameter: _Number = None,  # Borehole diameter [mm]
    rod_stick_up: _Number = None,  # Rods above ground [m]
    depth_unit: _DepthUnitChoice = None,  # Unit of depth
    qc_unit: _QcUnitChoice = None,  # Unit of qc
    fs_unit: _FsUnitChoice = None,  # Unit of fs
    u2_unit: _U2UnitChoice = None,  # Unit of u2
    cone: _ConeChoice = None,  # Kind of cone
    rig_constant: _Number = None,  # Rig constant Ct
    area_ratio: _Number = None,  # Area ratio a
    sounding_columns: _Text = None,  # Columns, in order
    lat: _Number = None,  # Latitude [°]
    lon: _Number = None,  # Longitude [°]
    datum: _DatumChoice = None,  # Datum
    east: _Number = None,  # Easting [m]
    north: _Number = None,  # Northing [m]
    crs: _CrsChoice = None,  # Coordinate system
    comune: _Text = None,  # Municipality
    island: _IslandChoice = None,  # Island (Tabella 2)
    hazard: _Table = None,  # Your own hazard
    interpolation: _InterpolationChoice = None,  # Interpolation
    tr: _Number = None,  # Extra return period [years]
    adopted: _Text = None,  # Spectrum adopted from site response
    code: _CodeChoice = None,  # Code
    vn: _Number = None,  # Nominal life VN [years]
    use_class: _UseClassChoice = None,  # Use class
    cu: _Number = None,  # Use coefficient CU
    vr_floor: _Switch = None,  # VR of at least 35 years
    strategy: _StrategyChoice = None,  # Design strategy
    soil: _SoilChoice = None,  # Subsoil category
    topo: _TopoChoice = None,  # Topographic category
    h_ratio: _Number = None,  # Height h/H
    profile: _Table = None,  # Soil profile
    reference_plane: _ReferencePlaneChoice = None,  # Reference plane
    reference_depth: _Number = None,  # Depth of the reference plane [m]
    unstable_ground: _Switch = None,  # Unstable, liquefiable or sensitive ground
    slope_angle: _Number = None,  # Mean slope i [°]
    relief: _ReliefChoice = None,  # Shape
    site_height: _Number = None,  # Height of the site h [m]
    relief_height: _Number = None,  # Height of the relief H [m]
    damping: _Number = None,  # Damping ξ [%]
    q: _Number = None,  # Factor q
    qv: _Number = None,  # Vertical q
    q_sld: _Number = None,  # q at SLD
    qv_sld: _Number = None,  # Vertical q at SLD
    vertical_floor: _Switch = None,  # 0.2·ag floor on the vertical too
    vertical_start: _VerticalStartChoice = None,  # First vertical branch
    period: _Number = None,  # Period T1 [s]
    existing: _Switch = None,  # Existing structure
    system: _SystemChoice = None,  # Material and system
    masonry_units: _MasonryUnitsChoice = None,  # Masonry units
    mechanism: _MechanismChoice = None,  # Mechanisms to check
    q_ductile: _Number = None,  # q chosen for ductile mechanisms
    ductility: _DuctilityChoice = None,  # Ductility class
    layout: _LayoutChoice = None,  # Layout
    overstrength: _Number = None,  # Ratio αu/α1
    wall_aspect: _Number = None,  # Wall aspect ratio α0
    shear_span: _Number = None,  # Shear span ratio α
    axial_ratio: _Number = None,  # Axial load ratio νk
    demand_ratio: _Number = None,  # Pier irregularity r̃
    q0: _Number = None,  # Or the basic value q0
    regular_plan: _Switch = None,  # Regular in plan
    regular_height: _Switch = None,  # Regular in height
    height: _Number = None,  # Height H [m]
    frame: _FrameChoice = None,  # Structure
    top_displacement: _Number = None,  # Top displacement d [m]
    weight: _Number = None,  # Seismic weight W [kN]
    storeys: _Number = None,  # Number of floors
    work: _WorkChoice = None,  # Kind of work (kh, kv)
    wall_alpha: _Number = None,  # Deformability α
    wall_beta: _Number = None,  # Displacement β
    water_table: _Number = None,  # Depth of the water table [m]
    level_and_shallow: _Switch = None,  # Near-level ground and shallow foundations
    n160: _Number = None,  # (N1)60 of clean sand
    qc1n: _Number = None,  # qc1N of clean sand
    grading: _GradingChoice = None,  # Grading
    magnitude: _Number = None,  # Expected magnitude
    lang: _LangChoice = None,  # Language
    method: _LiquefactionMethodChoice = None,  # Method for CPT and SPT
    vs: _Switch = None,  # Also check the VS profile
    columns: _Text = None,  # Columns, in order
) -> 'LiquefactionCheck':
    """Safety against liquefaction (NTC §7.11.3.4.3): `liquefaction_check(cpt="a.gef", water_table=1.5, …)`.

    `cpt` and `spt` each take one file or a list: paths, a table as text, bytes, or (name, bytes) pairs.
    Water tables are depths in m. `amax`, in g, and `magnitude` follow from the site where they are not given.

    Raises InputError for a bad input or file, and DataMissing if the site's data cannot be had."""

def seismic_action(
    *,
    lat: _Number = None,  # Latitude [°]
    lon: _Number = None,  # Longitude [°]
    datum: _DatumChoice = None,  # Datum
    east: _Number = None,  # Easting [m]
    north: _Number = None,  # Northing [m]
    crs: _CrsChoice = None,  # Coordinate system
    comune: _Text = None,  # Municipality
    island: _IslandChoice = None,  # Island (Tabella 2)
    hazard: _Table = None,  # Your own hazard
    interpolation: _InterpolationChoice = None,  # Interpolation
    tr: _Number = None,  # Extra return period [years]
    adopted: _Text = None,  # Spectrum adopted from site response
    code: _CodeChoice = None,  # Code
    vn: _Number = None,  # Nominal life VN [years]
    use_class: _UseClassChoice = None,  # Use class
    cu: _Number = None,  # Use coefficient CU
    vr_floor: _Switch = None,  # VR of at least 35 years
    strategy: _StrategyChoice = None,  # Design strategy
    soil: _SoilChoice = None,  # Subsoil category
    topo: _TopoChoice = None,  # Topographic category
    h_ratio: _Number = None,  # Height h/H
    profile: _Table = None,  # Soil profile
    reference_plane: _ReferencePlaneChoice = None,  # Reference plane
    reference_depth: _Number = None,  # Depth of the reference plane [m]
    unstable_ground: _Switch = None,  # Unstable, liquefiable or sensitive ground
    slope_angle: _Number = None,  # Mean slope i [°]
    relief: _ReliefChoice = None,  # Shape
    site_height: _Number = None,  # Height of the site h [m]
    relief_height: _Number = None,  # Height of the relief H [m]
    damping: _Number = None,  # Damping ξ [%]
    q: _Number = None,  # Factor q
    qv: _Number = None,  # Vertical q
    q_sld: _Number = None,  # q at SLD
    qv_sld: _Number = None,  # Vertical q at SLD
    vertical_floor: _Switch = None,  # 0.2·ag floor on the vertical too
    vertical_start: _VerticalStartChoice = None,  # First vertical branch
    period: _Number = None,  # Period T1 [s]
    existing: _Switch = None,  # Existing structure
    system: _SystemChoice = None,  # Material and system
    masonry_units: _MasonryUnitsChoice = None,  # Masonry units
    mechanism: _MechanismChoice = None,  # Mechanisms to check
    q_ductile: _Number = None,  # q chosen for ductile mechanisms
    ductility: _DuctilityChoice = None,  # Ductility class
    layout: _LayoutChoice = None,  # Layout
    overstrength: _Number = None,  # Ratio αu/α1
    wall_aspect: _Number = None,  # Wall aspect ratio α0
    shear_span: _Number = None,  # Shear span ratio α
    axial_ratio: _Number = None,  # Axial load ratio νk
    demand_ratio: _Number = None,  # Pier irregularity r̃
    q0: _Number = None,  # Or the basic value q0
    regular_plan: _Switch = None,  # Regular in plan
    regular_height: _Switch = None,  # Regular in height
    height: _Number = None,  # Height H [m]
    frame: _FrameChoice = None,  # Structure
    top_displacement: _Number = None,  # Top displacement d [m]
    weight: _Number = None,  # Seismic weight W [kN]
    storeys: _Number = None,  # Number of floors
    work: _WorkChoice = None,  # Kind of work (kh, kv)
    wall_alpha: _Number = None,  # Deformability α
    wall_beta: _Number = None,  # Displacement β
    water_table: _Number = None,  # Depth of the water table [m]
    level_and_shallow: _Switch = None,  # Near-level ground and shallow foundations
    n160: _Number = None,  # (N1)60 of clean sand
    qc1n: _Number = None,  # qc1N of clean sand
    grading: _GradingChoice = None,  # Grading
    magnitude: _Number = None,  # Expected magnitude
    lang: _LangChoice = None,  # Language
    survey_method: _Text = None,  # Survey method
    survey_date: _Text = None,  # Date of the survey
    survey_place: _Text = None,  # Place of the survey
    microzone: _Text = None,  # Seismic microzonation
    capable_faults: _Text = None,  # Active and capable faults
    regional_acts: _Text = None,  # Regional acts
    acceptability: _Text = None,  # Judgement on the acceptability of the results
    history_radius: _Number = None,  # Radius [km]
    history_magnitude: _Number = None,  # Minimum Mw
    intensities: _Table = None,  # Observed intensities (DBMI15)
    intensities_place: _Text = None,  # Place of the observations
    records: _Table = None,  # Accelerograms
    record_unit: _RecordUnitChoice = None,  # Unit of the files
    record_dt: _Number = None,  # Time step [s]
    record_kind: _RecordKindChoice = None,  # Kind of records
    record_damping: _Number = None,  # Damping of the spectrum [%]
    record_state: _RecordStateChoice = None,  # Limit state of the records
    record_component: _RecordComponentChoice = None,  # Component
    record_target: _RecordTargetChoice = None,  # Target spectrum
    match_from: _Number = None,  # Shortest period of compatibility [s]
    match_to: _Number = None,  # Longest period of compatibility [s]
    scaling: _ScalingChoice = None,  # Scaling
    max_scale: _Number = None,  # Largest factor
    choose: _Number = None,  # Choose the best (how many)
    record_reasons: _Text = None,  # Reasons for the choice
    critical_acceleration: _Number = None,  # Critical acceleration ac [g]
    sliding_limit: _Number = None,  # Allowed displacement [cm]
    record_count: _Number = None,  # How many
    record_seed: _Number = None,  # Seed
    record_duration: _Number = None,  # Duration [s]
    record_format: _RecordFormatChoice = None,  # Format
    export_unit: _ExportUnitChoice = None,  # Unit
    response_states: _Text = None,  # Limit states of the site response
    response_depth: _Number = None,  # Depth of the output [m]
    response_motion: _ResponseMotionChoice = None,  # Motion at depth
    response_basis: _Text = None,  # Tests, and the choice of a 1-D model
    own_curves: _Table = None,  # Your own curves
    layer_curve: _LayerCurveChoice = None,  # Curves of layers that state none
    layer_weight: _Number = None,  # γ of layers that state none [kN/m³]
    bedrock_weight: _Number = None,  # γ of the bedrock [kN/m³]
    layer_pi: _Number = None,  # PI of layers that state none [%]
    layer_ocr: _Number = None,  # OCR of layers that state none
    k0: _Number = None,  # Earth pressure at rest K0
    modulus: _ModulusChoice = None,  # Complex modulus
    strain_ratio: _Number = None,  # Effective / peak strain
    response_tolerance: _Number = None,  # Tolerance on G and D [%]
    response_frequency: _Number = None,  # Frequency of the sublayers [Hz]
    cpt: _Table = None,  # CPT and CPTu soundings
    spt: _Table = None,  # SPT logs
    liquefaction_vs: _Switch = None,  # Also check the VS profile
    amax: _Number = None,  # amax at the surface [g]
    test_water_table: _Number = None,  # Water table at the test [m]
    liquefaction_method: _LiquefactionMethodChoice = None,  # Method for CPT and SPT
    required_safety_factor: _Number = None,  # Required FS against liquefaction
    ic_limit: _Number = None,  # Ic limit
    cfc: _Number = None,  # Fines fitting CFC
    pisa_correction: _Switch = None,  # Pisa correction for mechanical cones
    soil_weight: _Number = None,  # Unit weight [kN/m³]
    fines: _Number = None,  # Fines content FC [%]
    energy_ratio: _Number = None,  # SPT energy ratio [%]
    borehole_diameter: _Number = None,  # Borehole diameter [mm]
    rod_stick_up: _Number = None,  # Rods above ground [m]
    depth_unit: _DepthUnitChoice = None,  # Unit of depth
    qc_unit: _QcUnitChoice = None,  # Unit of qc
    fs_unit: _FsUnitChoice = None,  # Unit of fs
    u2_unit: _U2UnitChoice = None,  # Unit of u2
    cone: _ConeChoice = None,  # Kind of cone
    rig_constant: _Number = None,  # Rig constant Ct
    area_ratio: _Number = None,  # Area ratio a
    sounding_columns: _Text = None,  # Columns, in order
    capacity_slo: _Number = None,  # Capacity at SLO [g]
    capacity_sld: _Number = None,  # Capacity at SLD [g]
    capacity_slv: _Number = None,  # Capacity at SLV [g]
    capacity_slc: _Number = None,  # Capacity at SLC [g]
    capacity_slo_after: _Number = None,  # Capacity at SLO, after [g]
    capacity_sld_after: _Number = None,  # Capacity at SLD, after [g]
    capacity_slv_after: _Number = None,  # Capacity at SLV, after [g]
    capacity_slc_after: _Number = None,  # Capacity at SLC, after [g]
    capacity_kind: _CapacityKindChoice = None,  # Quantity of the capacities
    capacity_tr_method: _CapacityTrMethodChoice = None,  # Return periods for PAM
    intervention: _InterventionChoice = None,  # Planned work
    school: _Switch = None,  # Used as a school
    isolation_period: _Number = None,  # Isolated period Tis [s]
    isolation_damping: _Number = None,  # Damping ξesi [%]
    min_stiffness_ratio: _Number = None,  # Ratio Kesi,min/Kesi
    vertical_stiffness_ratio: _Number = None,  # Ratio Kv/Kesi
    substructure_period: _Number = None,  # Substructure’s period [s]
    plan_length: _Number = None,  # Longer side in plan [m]
    eccentricity: _Number = None,  # Total eccentricity [%]
    element_period: _Number = None,  # Element’s period Ta [s]
    element_height: _Number = None,  # Element’s height z [m]
    element_method: _ElementMethodChoice = None,  # Method of the floor spectrum
    element_weight: _Number = None,  # Element’s weight Wa [kN]
    element_kind: _ElementKindChoice = None,  # Kind of element
    element_q: _Number = None,  # Factor qa
    element_damping: _Number = None,  # Element’s damping ξa [%]
    mode1_factor: _Number = None,  # Mode 1: γ1·ψ1(z)
    mode2_period: _Number = None,  # Mode 2: period T2 [s]
    mode2_factor: _Number = None,  # Mode 2: γ2·ψ2(z)
    mode3_period: _Number = None,  # Mode 3: period T3 [s]
    mode3_factor: _Number = None,  # Mode 3: γ3·ψ3(z)
    element_envelope: _Switch = None,  # Never below the ground’s spectrum
) -> ExtendedAction:
    """Hazard, spectra and warnings of one site: `seismic_action(lat=43.67, lon=11.36, soil="B")`.

    None, NaN and "" mean "not given". The result's `assessment`, `isolation` and `element` are None until
    their inputs are given. Those of the other analyses and of the report are only carried along, for
    `write_report`. Raises InputError for a bad input, and DataMissing if the national grid is needed and
    cannot be had."""

def seismic_actions(
    *,
    lat: _ByRow[_Number] = None,  # Latitude [°]
    lon: _ByRow[_Number] = None,  # Longitude [°]
    datum: _ByRow[_DatumChoice] = None,  # Datum
    east: _ByRow[_Number] = None,  # Easting [m]
    north: _ByRow[_Number] = None,  # Northing [m]
    crs: _ByRow[_CrsChoice] = None,  # Coordinate system
    comune: _ByRow[_Text] = None,  # Municipality
    island: _ByRow[_IslandChoice] = None,  # Island (Tabella 2)
    hazard: _Table = None,  # Your own hazard
    interpolation: _ByRow[_InterpolationChoice] = None,  # Interpolation
    tr: _ByRow[_Number] = None,  # Extra return period [years]
    adopted: _ByRow[_Text] = None,  # Spectrum adopted from site response
    code: _ByRow[_CodeChoice] = None,  # Code
    vn: _ByRow[_Number] = None,  # Nominal life VN [years]
    use_class: _ByRow[_UseClassChoice] = None,  # Use class
    cu: _ByRow[_Number] = None,  # Use coefficient CU
    vr_floor: _ByRow[_Switch] = None,  # VR of at least 35 years
    strategy: _ByRow[_StrategyChoice] = None,  # Design strategy
    soil: _ByRow[_SoilChoice] = None,  # Subsoil category
    topo: _ByRow[_TopoChoice] = None,  # Topographic category
    h_ratio: _ByRow[_Number] = None,  # Height h/H
    profile: _Table = None,  # Soil profile
    reference_plane: _ByRow[_ReferencePlaneChoice] = None,  # Reference plane
    reference_depth: _ByRow[_Number] = None,  # Depth of the reference plane [m]
    unstable_ground: _ByRow[_Switch] = None,  # Unstable, liquefiable or sensitive ground
    slope_angle: _ByRow[_Number] = None,  # Mean slope i [°]
    relief: _ByRow[_ReliefChoice] = None,  # Shape
    site_height: _ByRow[_Number] = None,  # Height of the site h [m]
    relief_height: _ByRow[_Number] = None,  # Height of the relief H [m]
    damping: _ByRow[_Number] = None,  # Damping ξ [%]
    q: _ByRow[_Number] = None,  # Factor q
    qv: _ByRow[_Number] = None,  # Vertical q
    q_sld: _ByRow[_Number] = None,  # q at SLD
    qv_sld: _ByRow[_Number] = None,  # Vertical q at SLD
    vertical_floor: _ByRow[_Switch] = None,  # 0.2·ag floor on the vertical too
    vertical_start: _ByRow[_VerticalStartChoice] = None,  # First vertical branch
    period: _ByRow[_Number] = None,  # Period T1 [s]
    existing: _ByRow[_Switch] = None,  # Existing structure
    system: _ByRow[_SystemChoice] = None,  # Material and system
    masonry_units: _ByRow[_MasonryUnitsChoice] = None,  # Masonry units
    mechanism: _ByRow[_MechanismChoice] = None,  # Mechanisms to check
    q_ductile: _ByRow[_Number] = None,  # q chosen for ductile mechanisms
    ductility: _ByRow[_DuctilityChoice] = None,  # Ductility class
    layout: _ByRow[_LayoutChoice] = None,  # Layout
    overstrength: _ByRow[_Number] = None,  # Ratio αu/α1
    wall_aspect: _ByRow[_Number] = None,  # Wall aspect ratio α0
    shear_span: _ByRow[_Number] = None,  # Shear span ratio α
    axial_ratio: _ByRow[_Number] = None,  # Axial load ratio νk
    demand_ratio: _ByRow[_Number] = None,  # Pier irregularity r̃
    q0: _ByRow[_Number] = None,  # Or the basic value q0
    regular_plan: _ByRow[_Switch] = None,  # Regular in plan
    regular_height: _ByRow[_Switch] = None,  # Regular in height
    height: _ByRow[_Number] = None,  # Height H [m]
    frame: _ByRow[_FrameChoice] = None,  # Structure
    top_displacement: _ByRow[_Number] = None,  # Top displacement d [m]
    weight: _ByRow[_Number] = None,  # Seismic weight W [kN]
    storeys: _ByRow[_Number] = None,  # Number of floors
    work: _ByRow[_WorkChoice] = None,  # Kind of work (kh, kv)
    wall_alpha: _ByRow[_Number] = None,  # Deformability α
    wall_beta: _ByRow[_Number] = None,  # Displacement β
    water_table: _ByRow[_Number] = None,  # Depth of the water table [m]
    level_and_shallow: _ByRow[_Switch] = None,  # Near-level ground and shallow foundations
    n160: _ByRow[_Number] = None,  # (N1)60 of clean sand
    qc1n: _ByRow[_Number] = None,  # qc1N of clean sand
    grading: _ByRow[_GradingChoice] = None,  # Grading
    magnitude: _ByRow[_Number] = None,  # Expected magnitude
    lang: _ByRow[_LangChoice] = None,  # Language
    capacity_slo: _ByRow[_Number] = None,  # Capacity at SLO [g]
    capacity_sld: _ByRow[_Number] = None,  # Capacity at SLD [g]
    capacity_slv: _ByRow[_Number] = None,  # Capacity at SLV [g]
    capacity_slc: _ByRow[_Number] = None,  # Capacity at SLC [g]
    capacity_slo_after: _ByRow[_Number] = None,  # Capacity at SLO, after [g]
    capacity_sld_after: _ByRow[_Number] = None,  # Capacity at SLD, after [g]
    capacity_slv_after: _ByRow[_Number] = None,  # Capacity at SLV, after [g]
    capacity_slc_after: _ByRow[_Number] = None,  # Capacity at SLC, after [g]
    capacity_kind: _ByRow[_CapacityKindChoice] = None,  # Quantity of the capacities
    capacity_tr_method: _ByRow[_CapacityTrMethodChoice] = None,  # Return periods for PAM
    intervention: _ByRow[_InterventionChoice] = None,  # Planned work
    school: _ByRow[_Switch] = None,  # Used as a school
) -> SeismicActions:
    """`seismic_action` for many sites: `seismic_actions(lat=lats, lon=lons, soil=["B", "C"], q=1.5)`.

    Each input is one value for all sites, or a sequence with one for each, such as a column of pandas. None,
    NaN and "" mean "not given". `profile` and `hazard` are always one table for all. A bad value in a
    sequence refuses its row alone; any other raises InputError. Capacities give the columns of the
    assessment. Isolation and elements are refused, and the inputs of the other analyses play no part."""

def site_response(
    profile: object, records: object, *, workers: int=1,
    lat: _Number = None,  # Latitude [°]
    lon: _Number = None,  # Longitude [°]
    datum: _DatumChoice = None,  # Datum
    east: _Number = None,  # Easting [m]
    north: _Number = None,  # Northing [m]
    crs: _CrsChoice = None,  # Coordinate system
    comune: _Text = None,  # Municipality
    island: _IslandChoice = None,  # Island (Tabella 2)
    hazard: _Table = None,  # Your own hazard
    interpolation: _InterpolationChoice = None,  # Interpolation
    tr: _Number = None,  # Extra return period [years]
    adopted: _Text = None,  # Spectrum adopted from site response
    code: _CodeChoice = None,  # Code
    vn: _Number = None,  # Nominal life VN [years]
    use_class: _UseClassChoice = None,  # Use class
    cu: _Number = None,  # Use coefficient CU
    vr_floor: _Switch = None,  # VR of at least 35 years
    strategy: _StrategyChoice = None,  # Design strategy
    soil: _SoilChoice = None,  # Subsoil category
    topo: _TopoChoice = None,  # Topographic category
    h_ratio: _Number = None,  # Height h/H
    reference_plane: _ReferencePlaneChoice = None,  # Reference plane
    reference_depth: _Number = None,  # Depth of the reference plane [m]
    unstable_ground: _Switch = None,  # Unstable, liquefiable or sensitive ground
    slope_angle: _Number = None,  # Mean slope i [°]
    relief: _ReliefChoice = None,  # Shape
    site_height: _Number = None,  # Height of the site h [m]
    relief_height: _Number = None,  # Height of the relief H [m]
    damping: _Number = None,  # Damping ξ [%]
    q: _Number = None,  # Factor q
    qv: _Number = None,  # Vertical q
    q_sld: _Number = None,  # q at SLD
    qv_sld: _Number = None,  # Vertical q at SLD
    vertical_floor: _Switch = None,  # 0.2·ag floor on the vertical too
    vertical_start: _VerticalStartChoice = None,  # First vertical branch
    period: _Number = None,  # Period T1 [s]
    existing: _Switch = None,  # Existing structure
    system: _SystemChoice = None,  # Material and system
    masonry_units: _MasonryUnitsChoice = None,  # Masonry units
    mechanism: _MechanismChoice = None,  # Mechanisms to check
    q_ductile: _Number = None,  # q chosen for ductile mechanisms
    ductility: _DuctilityChoice = None,  # Ductility class
    layout: _LayoutChoice = None,  # Layout
    overstrength: _Number = None,  # Ratio αu/α1
    wall_aspect: _Number = None,  # Wall aspect ratio α0
    shear_span: _Number = None,  # Shear span ratio α
    axial_ratio: _Number = None,  # Axial load ratio νk
    demand_ratio: _Number = None,  # Pier irregularity r̃
    q0: _Number = None,  # Or the basic value q0
    regular_plan: _Switch = None,  # Regular in plan
    regular_height: _Switch = None,  # Regular in height
    height: _Number = None,  # Height H [m]
    frame: _FrameChoice = None,  # Structure
    top_displacement: _Number = None,  # Top displacement d [m]
    weight: _Number = None,  # Seismic weight W [kN]
    storeys: _Number = None,  # Number of floors
    work: _WorkChoice = None,  # Kind of work (kh, kv)
    wall_alpha: _Number = None,  # Deformability α
    wall_beta: _Number = None,  # Displacement β
    water_table: _Number = None,  # Depth of the water table [m]
    level_and_shallow: _Switch = None,  # Near-level ground and shallow foundations
    n160: _Number = None,  # (N1)60 of clean sand
    qc1n: _Number = None,  # qc1N of clean sand
    grading: _GradingChoice = None,  # Grading
    magnitude: _Number = None,  # Expected magnitude
    lang: _LangChoice = None,  # Language
    record_unit: _RecordUnitChoice = None,  # Unit of the files
    record_dt: _Number = None,  # Time step [s]
    record_kind: _RecordKindChoice = None,  # Kind of records
    record_damping: _Number = None,  # Damping of the spectrum [%]
    record_state: _RecordStateChoice = None,  # Limit state of the records
    record_component: _RecordComponentChoice = None,  # Component
    record_target: _RecordTargetChoice = None,  # Target spectrum
    match_from: _Number = None,  # Shortest period of compatibility [s]
    match_to: _Number = None,  # Longest period of compatibility [s]
    scaling: _ScalingChoice = None,  # Scaling
    max_scale: _Number = None,  # Largest factor
    choose: _Number = None,  # Choose the best (how many)
    record_reasons: _Text = None,  # Reasons for the choice
    critical_acceleration: _Number = None,  # Critical acceleration ac [g]
    sliding_limit: _Number = None,  # Allowed displacement [cm]
    record_count: _Number = None,  # How many
    record_seed: _Number = None,  # Seed
    record_duration: _Number = None,  # Duration [s]
    record_format: _RecordFormatChoice = None,  # Format
    export_unit: _ExportUnitChoice = None,  # Unit
    response_states: _Text = None,  # Limit states of the site response
    response_depth: _Number = None,  # Depth of the output [m]
    response_motion: _ResponseMotionChoice = None,  # Motion at depth
    response_basis: _Text = None,  # Tests, and the choice of a 1-D model
    own_curves: _Table = None,  # Your own curves
    layer_curve: _LayerCurveChoice = None,  # Curves of layers that state none
    layer_weight: _Number = None,  # γ of layers that state none [kN/m³]
    bedrock_weight: _Number = None,  # γ of the bedrock [kN/m³]
    layer_pi: _Number = None,  # PI of layers that state none [%]
    layer_ocr: _Number = None,  # OCR of layers that state none
    k0: _Number = None,  # Earth pressure at rest K0
    modulus: _ModulusChoice = None,  # Complex modulus
    strain_ratio: _Number = None,  # Effective / peak strain
    response_tolerance: _Number = None,  # Tolerance on G and D [%]
    response_frequency: _Number = None,  # Frequency of the sublayers [Hz]
    state: _Text = None,  # Limit states of the site response
    depth: _Number = None,  # Depth of the output [m]
    motion: _ResponseMotionChoice = None,  # Motion at depth
    tolerance: _Number = None,  # Tolerance on G and D [%]
    dt: _Number = None,  # Time step [s]
) -> 'SiteResponse':
    """One-dimensional, equivalent-linear site response (§7.11.3.1), at SLV unless `state` names others.

    `profile` is as for `seismic_action`, with `unit_weight` in kN/m³, `curve`, `pi` and `ocr`; its last row,
    with no thickness, is the bedrock. `records` are as for `check_records`, and are the motion of outcropping
    rock. With no site they are taken unscaled and unchecked. `workers` above 1 shares long work among that
    many processes. The other keywords are those of `seismic_action` and of `spettri response`."""

def subsoil_category(
    profile: object,
    *,
    code: _CodeChoice = None,  # Code
    reference_plane: _ReferencePlaneChoice = None,  # Reference plane
    reference_depth: _Number = None,  # Depth of the reference plane [m]
    unstable_ground: _Switch = None,  # Unstable, liquefiable or sensitive ground
    lang: _LangChoice = None,  # Language
) -> SoilSurvey:
    """The category of a profile (§3.2.2): `subsoil_category([(10, 200), (20, 450)])`, in m and m/s.

    The other inputs of `seismic_action` are accepted, and play no part."""
