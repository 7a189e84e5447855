"""A slip in a data file is told by its file and its key, with the nearest valid one."""

import shutil
from importlib.resources import files

import pytest
from command import run_patched, write

TEXT = "The localizer is on 109.30 kHz, and the mast is 30 m (200 ft) high.\n"
USE_COPY = """
import os, pathlib, annex5lint.data, annex5lint.rules
annex5lint.rules.__path__ = [os.path.abspath("rules")]
annex5lint.data.user_cache_folder = lambda: pathlib.Path("cache")
"""


def run_with_slip(name, right, wrong):
    shutil.copytree(str(files("annex5lint.rules").joinpath("evidence.toml").parent), "rules")
    text = files("annex5lint.rules").joinpath(name).read_text(encoding="utf-8")
    assert right in text
    write({f"rules/{name}": text.replace(right, wrong, 1), "a.txt": TEXT})
    return run_patched(USE_COPY, "why", "a.txt")


@pytest.mark.parametrize(
    ("name", "right", "wrong", "told"),
    [
        ("languages/en.toml", "\nlandmarks =", "\nlandmark =", "key 'landmark'. Did you mean 'landmarks'?"),
        ("languages/en.toml", '\nwingspan = "', '\nwingspam = "', "'wingspam'. Did you mean 'wingspan'?"),
        (
            "evidence.toml",
            "money = { weight",
            "money = { weights",
            "In 'reading.money': Unknown key 'weights'",
        ),
        ("evidence.toml", "\ncertain = 5", '\ncertain = "5"', "'certain' must be a whole number."),
        ("evidence.toml", "\nlikely = 1", "", "The key 'likely' is missing."),
        ("ranges.toml", '1750, "kHz"', '1750, "khz"', "In 'ranges.beacon.bands[1][3]'"),
        ("ranges.toml", "[190, 1750,", "[190,", "'ranges.beacon.bands[1]' must be a list of 3 entries."),
        ("equivalents.toml", "\nnominal =", "\nnominal", "this is not valid TOML"),
    ],
)
def test_a_slip_in_shipped_data_is_named(name, right, wrong, told):
    ran = run_with_slip(name, right, wrong)
    assert ran.status == 2
    assert f"rules/{name}: " in ran.err and told in ran.err
    assert "Internal error" not in ran.err


def test_a_slip_in_a_users_profile_is_named(run):
    write({"state.toml": 'version = 1\nextend = "aip"\n', "a.txt": TEXT})
    ran = run("--profile", "state.toml", "a.txt")
    assert ran.status == 2
    assert "state.toml: " in ran.err and "'extend'. Did you mean 'extends'?" in ran.err
