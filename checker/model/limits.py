"""Limits above real use. Past them a file is refused before it is read into memory."""

from checker.model.errors import InputError

DETAILS = 200_000
FILE_BYTES = 100 * 2**20  # a workbook, packed or unpacked, or a table as text
HISTORY_BYTES = 400 * 2**20
SAMPLES = 10_000_000
CELLS = 12_000_000  # in the rectangle from A1 to a sheet's last filled cell
COLUMNS = 16_384  # as in Excel
BLOCKS = 100_000  # in one spectrum
MODEL_NODES = 3_000_000  # in a solid model, each of whose files may have HISTORY_BYTES
TOE_NODES = 2_000
TOE_SAMPLES = 50_000_000  # a toe's nodes times the samples of its histories
FLAWS = 100  # on one toe


def enforce(amount: int, limit: int, what: str, fix: str) -> None:
    if amount > limit:
        raise InputError(f"{what}: over the limit of {limit:,}. {fix}")


def enforce_columns(count: int, where: str) -> None:
    """`where` names the file, and the sheet if it has several."""
    if count > COLUMNS:
        raise InputError(
            f"{where} has {count:,} columns, which is more than the {COLUMNS:,} of an Excel sheet. "
            "If the values run along a row, put them down a column. Otherwise check the line ends, or split the file."
        )
