"""The sample that the page offers: a small job in the structural workbook, with a detail that fails."""

from checker.intake.records.vocabulary import Vocabulary
from checker.workbooks.blank import Cells, filled_workbook

_PROJECT: Cells = {"project": "Sample: crane runway girder", "revision": "A", "gamma_m": 1.15, "gamma_f": 1}
_FLANGE: Cells = {"grade": "S355", "thickness": 30, "cycles": 1_000_000}
_DETAILS: tuple[Cells, ...] = (
    {
        "id": "G1",
        "description": "Bottom flange splice, shop butt weld",
        "joint": "butt",
        "membrane_range": 68,
        "iiw_detail": "212",
        "en1993_detail": "8.3/5",
    },
    {
        "id": "G2",
        "description": "Web stiffener on the bottom flange",
        "joint": "tee",
        "membrane_range": 70,
        "iiw_detail": "511.3",
        "en1993_detail": "8.4/7",
        "attachment_length": 28,
        "load_carrying": "no",
    },
    {
        "id": "G3",
        "description": "End of the cover plate",
        "joint": "cover_plate",
        "membrane_range": 65,
        "iiw_detail": "711",
        "en1993_detail": "8.5/6",
        "attachment_thickness": 20,
    },
    {
        "id": "G4",
        "description": "Bracing gusset on the flange",
        "joint": "longitudinal_stiffener",
        "membrane_range": 52,
        "iiw_detail": "521",
        "en1993_detail": "8.4/1",
        "attachment_length": 140,
    },
)


def sample_workbook(vocabulary: Vocabulary) -> bytes:
    return filled_workbook(vocabulary, "si", "structural", [{**_FLANGE, **each} for each in _DETAILS], _PROJECT)
