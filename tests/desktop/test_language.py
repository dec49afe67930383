from pathlib import Path

import pytest

from tools import ROOT
from tools.desktop import make_profile, run_scenario
from tools.translations import translated

pytestmark = [pytest.mark.slow, pytest.mark.english]


@pytest.mark.parametrize(
    ("option", "setting", "system", "is_czech"),
    [("cs", "", "en_US", True), ("", "cs", "en_US", True), ("", "", "cs_CZ", True), ("en", "cs", "cs_CZ", False)],
    ids=["--lang", "settings", "system", "--lang wins"],
)
def test_the_plugin_speaks_the_language_of_qgis(option, setting, system, is_czech, tmp_path):
    make_profile(tmp_path).symlink_to(ROOT)
    if setting:
        for path in (tmp_path / "profiles" / "default" / "QGIS").glob("QGIS?.ini"):
            with path.open("a") as settings:
                settings.write(f"\n[locale]\noverrideFlag=true\nuserLocale={setting}\n")
    script, options = Path(__file__).with_name("scenario_language.py"), ["--lang", option] if option else []
    found = run_scenario(script, tmp_path, options, LC_ALL=f"{system}.UTF-8", LANGUAGE="")
    assert (found["errors"], found["toolbox"]) == ([], "Ekvideformáty" if is_czech else "Equideformates")
    words = {english: czech for english, czech in translated().items() if english != czech}
    spoken, other = (words.values(), words) if is_czech else (words, words.values())
    assert len(set(found["dock"]) & set(spoken)) > 5 and not set(found["dock"]) & set(other)
