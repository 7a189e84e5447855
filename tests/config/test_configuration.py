from pathlib import Path

import pytest
from command import FAULTY, write

from annex5lint.config import Configuration
from annex5lint.settings import make_settings


def settings(path="a.md", **options):
    return Configuration({key.replace("_", "-"): value for key, value in options.items()}).settings_for(
        Path(path)
    )


def test_every_setting_is_read():
    write(
        {
            "annex5lint.toml": """\ufeff
                version = 1
                profile = "aip"
                language = "en"
                select = ["style"]
                extend-select = ["non-si-unit"]
                ignore = ["unit-space"]
                decimal-marker = "comma"
                space = "narrow"
                allow = ["M8 x 30mm"]
                encoding = "windows-1250"
                severity = { digit-comma = "error" }
            """
        }
    )
    assert settings() == make_settings(
        "aip",
        language="en",
        select=["style"],
        extend_select=["non-si-unit"],
        ignore=["unit-space"],
        decimal_marker="comma",
        space="narrow",
        allow=["M8 x 30mm"],
        encoding="windows-1250",
        severity={"digit-comma": "error"},
    )


def test_the_nearest_file_alone_counts():
    write(
        {
            "annex5lint.toml": 'profile = "aip"\nspace = "narrow"',
            "pyproject.toml": '[tool.annex5lint]\nprofile = "canada"',
            "us/pyproject.toml": '[tool.annex5lint]\nprofile = "us"',
            "code/pyproject.toml": '[project]\ndependencies = ["annex5lint"]',
            "broken/pyproject.toml": "[[[",
        }
    )
    outer = make_settings("aip", space="narrow")
    found = [settings(path) for path in ("a.md", "us/deep/a.md", "us", "code/a.md", "broken/a.md")]
    assert found == [outer, make_settings("us"), make_settings("us"), outer, outer]


def test_overrides_apply_in_order_and_the_caller_wins():
    write(
        {
            "annex5lint.toml": """
                ignore = ["digit-comma"]
                [[overrides]]
                paths = ["aip/", "*.html"]
                profile = "aip"
                [[overrides]]
                paths = ["aip/gen/*", "!aip/gen/keep.md"]
                profile = "us"
                ignore = ["unit-space"]
            """
        }
    )
    aip = make_settings("aip", ignore=["digit-comma"])
    assert settings("a.md") == make_settings(ignore=["digit-comma"])
    assert [settings(path) for path in ("aip/a.md", "x/a.html", "aip/gen/keep.md")] == [aip] * 3
    assert settings("aip/gen/a.md") == make_settings("us", ignore=["digit-comma", "unit-space"])
    assert settings("aip/a.md", profile="strict") == make_settings("strict", ignore=["digit-comma"])


@pytest.mark.parametrize(
    ("config", "options", "expected"),
    [
        ('ignore = ["unit-space"]', {"select": ["style"]}, {"select": ["style"]}),
        ('ignore = ["unit-space"]', {"extend_select": ["unit-space"]}, {}),
        ('select = ["unit-space", "unit"]', {"ignore": ["style"]}, {"select": ["unit"]}),
        (
            'severity = { unit-space = "error" }',
            {"severity": {"style": "advice"}},
            {"severity": {"style": "advice"}},
        ),
    ],
)
def test_a_later_layer_wins_about_a_rule(config, options, expected):
    write({"annex5lint.toml": config})
    assert settings(**options) == make_settings(**expected)


def test_a_users_profile_is_found_from_the_configuration(check, monkeypatch):
    write(
        {
            "annex5lint.toml": 'profile = "ours.toml"',
            "ours.toml": 'disable = ["unit-space"]',
            "x/a.md": FAULTY,
        }
    )
    monkeypatch.chdir("x")
    assert check("a.md").paths == []
    assert check("a.md", "--isolated").paths == ["a.md"]
    assert check("a.md", "--isolated", "--profile", "../ours.toml").paths == []


def test_config_replaces_the_nearest_file(check):
    write({"annex5lint.toml": "[[[", "ci/lint.toml": 'exclude = ["/b.md"]', "a.md": FAULTY, "b.md": FAULTY})
    assert check(".", "--config", "ci/lint.toml").paths == ["a.md"]


def test_options_of_the_run_and_severities(run):
    write({"x/annex5lint.toml": 'format = "json"\nfail-on = "error"', "x/a.md": FAULTY})
    ran = run("x")
    assert (ran.status, ran.found("severity")) == (0, ["warning"])
    write({"x/annex5lint.toml": 'format = "json"\n[severity]\nunit-space = "advice"'})
    ran = run("x")
    assert (ran.status, ran.found("severity")) == (0, ["advice"])


def test_a_path_need_not_exist_to_have_its_file_settings_and_exclusion():
    path = Path("a.md")
    assert (Configuration().file_for(path), Configuration().excludes(path)) == (None, False)
    write({"annex5lint.toml": 'profile = "us"\nexclude = ["*.md"]'})
    configuration = Configuration()
    assert configuration.file_for(path) == Path("annex5lint.toml").absolute()
    assert (configuration.settings_for(path), configuration.excludes(path)) == (make_settings("us"), True)


@pytest.mark.parametrize(
    ("config", "message"),
    [
        ('profil = "aip"', "Unknown key 'profil'. Did you mean 'profile'?"),
        ("extend_select = []", "Unknown key 'extend_select'. Did you mean 'extend-select'?"),
        ('ignore = ["unit-spaces"]', "Unknown rule 'unit-spaces'. Did you mean 'unit-space'?"),
        ('ignore = "unit-space"', "'ignore' must be a list of texts."),
        ("jobs = true", "'jobs' must be a whole number from 1 up."),
        ("jobs = 0", "'jobs' must be a whole number from 1 up."),
        ('fail-on = "errors"', "Unknown fail-on value 'errors'. Did you mean 'error'?"),
        ('severity.style = "warn"', "Unknown severity 'warn'. Did you mean 'warning'?"),
        ("version = 2\nnew = 1", "The configuration has format version 2. Upgrade annex5lint."),
        ("[overrides]", "Start each entry of 'overrides' with a line [[overrides]]."),
        ("[[overrides]]", 'Override 1: Say which files it is for, as in paths = ["aip/"].'),
        (
            '[[overrides]]\npaths = ["none/"]\nprofile = "strikt"',
            "Override 1: Unknown profile 'strikt'. Did you mean 'strict'?",
        ),
        (
            "[[overrides]]\nexclude = []",
            "Override 1: 'exclude' belongs at the top of the configuration, before any override.",
        ),
        ("x = ", "The configuration is not valid TOML: Invalid value (at end of document)."),
        ("x = 1".encode("utf-16"), "The configuration is not in UTF-8. Save it again as UTF-8."),
    ],
)
def test_a_wrong_configuration_stops_the_run_before_any_fix(run, project, config, message):
    write({"a.md": FAULTY, "x/annex5lint.toml": config, "x/b.md": FAULTY})
    assert run(".", "--fix") == (2, "", f"annex5lint: {project / 'x/annex5lint.toml'}: {message}\n")
    assert Path("a.md").read_text() == FAULTY


def test_show_settings_prints_a_configuration_that_means_the_same(run):
    write({"annex5lint.toml": 'profile = "aip"\nallow = ["5µ \\" x"]\nseverity.style = "error"'})
    expected = settings(ignore=["unit-space"], space="narrow")
    shown = run("a.md", "--show-settings", "--ignore", "unit-space", "--space", "narrow")
    write({"annex5lint.toml": shown.out})
    assert settings() == expected


@pytest.mark.parametrize("config", ['allow = [""]', "select = []", 'ignore = ["all"]'])
def test_no_slip_makes_every_file_clean(run, config):
    write({"annex5lint.toml": config, "a.md": FAULTY})
    assert run("a.md").status == 2


def test_a_familys_severity_wins_over_that_for_all(check):
    write({"annex5lint.toml": '[severity]\nstyle = "advice"\nall = "error"', "a.md": FAULTY})
    assert check("a.md").found("severity") == ["advice"]
