"""The quality level that a weld's examinations earn."""

from support import ASME_WELD, details

SPOT = ASME_WELD | {"fsrf": None, "weld_type": "full_penetration", "volumetric_examination": "partial"}
SPOT |= {"surface_examination": "yes", "visual_examination": "yes"}


def test_a_rows_own_examinations_lower_the_jobs_level_but_contradict_its_own():
    by_job, own = (
        each["methods"]["asme_fsrf"]
        for each in details(SPOT, SPOT | {"quality_level": 1}, defaults={"quality_level": 1}, only="asme_fsrf")
    )
    assert (by_job["verdict"], own["verdict"]) == ("pass", "out_of_scope")
    assert "FSRF at quality level 2" in [step["title"] for step in by_job["steps"]]
