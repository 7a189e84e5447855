import re

import pytest

from annex5lint.lazy import lazy_re, lazy_regex


def test_a_pattern_is_not_compiled_before_it_is_used():
    broken = lazy_re("(")
    with pytest.raises(re.error):
        broken.match("a")


def test_it_then_serves_as_the_pattern_does():
    assert lazy_re("a+", re.IGNORECASE).findall("aA b a") == ["aA", "a"]
    assert lazy_regex(r"(?r)\p{Lu}+").match("высота МАКС")[0] == "МАКС"
