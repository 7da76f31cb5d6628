"""Times 200 toe nodes of a 500,000-node model, against the time that reading its files takes."""

import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))

import solids  # noqa: E402

import checker  # noqa: E402
from checker.intake.solids.models import read_model, toe_of  # noqa: E402
from checker.model.solid import ToeKey  # noqa: E402

ROW = "id,result_file,toe_set,result_units,thickness [mm],hot_spot_fat,km,cycles\nW,{},TOE,mm MPa,10,100,1,1e6\n"


def main() -> int:
    model = solids.joint(size=0.25, ahead=34, width=250, across=100, layers=4, tets=True)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        solids.write(folder, "small.frd", solids.joint(), solids.field(solids.joint(), 50))
        solids.write(folder, "large.frd", model, solids.field(model, 50 + model.flat[:, 2]))
        for stem in ("small", "large"):
            (folder / f"{stem}.csv").write_text(ROW.format(f"{stem}.frd"))
        checker.check(folder / "small.csv")  # so that no import is timed
        clock = [time.process_time()]
        read = read_model("large.frd", lambda file: (folder / file).read_bytes())
        clock.append(time.process_time())
        toe = toe_of(read, ToeKey("large.frd", "TOE", "mm, MPa", None, 10.0))
        clock.append(time.process_time())
        verdict = checker.check(folder / "large.csv").to_dict()["verdict"]
        clock.append(time.process_time())
    reading, working, whole = (end - start for start, end in zip(clock, clock[1:], strict=False))
    print(f"{len(model.points):,} nodes, {len(toe.numbers)} on the toe: {verdict}")
    print(f"Reading {reading:.1f} s; the toe {working:.1f} s; the whole check {whole:.1f} s of processor time")
    print(f"The whole check takes {whole / reading:.2f} times as long as reading. The target is 2.")
    return int(whole > 2 * reading or verdict != "pass")


if __name__ == "__main__":
    sys.exit(main())
