import json
import socket
import tomllib
from datetime import date
from pathlib import Path

import pytest
from click.testing import CliRunner

from monitor.cli import main
from monitor.workspace import Workspace
from tests.support.valley import Valley

SQUARE = [[[36, 7], [37, 7], [37, 8], [36, 8], [36, 7]]]


@pytest.fixture(autouse=True)
def _in_an_empty_folder_with_no_network(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("NETRC", str(tmp_path / "netrc"))
    monkeypatch.delenv("EARTHDATA_TOKEN", raising=False)
    monkeypatch.setattr(socket, "getaddrinfo", lambda *_, **__: pytest.fail("It went online."))


def run(*arguments, code=0):
    result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == code, result.output
    return result.output


def loaded(path="monitor.toml"):
    workspace = Workspace(path)
    workspace.check()
    return workspace


def boundary(path, name="Kaffa"):
    geometry = {"type": "Polygon", "coordinates": SQUARE}
    feature = {"type": "Feature", "properties": {"name": name}, "geometry": geometry}
    Path(path).write_text(json.dumps(feature))
    return Path(path)


def test_with_no_flags_the_file_loads_and_says_what_to_edit(tmp_path):
    output = run("init")
    assert list(loaded().config.programmes) == ["flood"]
    assert "EDIT" in Path("monitor.toml").read_text()
    assert "Set region" in output
    assert output.endswith("monitor agree flood\n  monitor run\n")
    assert [path.name for path in tmp_path.iterdir()] == ["monitor.toml"]


def test_every_commented_setting_loads_once_its_mark_is_removed():
    run("init", "--name", "St. Ann")
    lines = Path("monitor.toml").read_text().splitlines()
    bare = [
        line[2:]
        if line.startswith("# [") or (line.split()[2:3] == ["="] and line[0] == "#")
        else line
        for line in lines
    ]
    Path("monitor.toml").write_text("\n".join(bare))
    programme = loaded().programme("St. Ann")
    assert programme.alerts == ("treasury",)
    assert programme.threshold and programme.cover and programme.catalogue and programme.expenses


@pytest.mark.parametrize(
    ("kind", "cells"), [("cmorph", 16), ("chirps", 400), ("imerg", 100), ("open-meteo", 25)]
)
def test_each_provider_gives_a_file_with_the_cells_of_a_one_degree_box(kind, cells):
    assert f"with {cells} cells" in run("init", "--source", kind, "--region", "36,7,37,8")
    assert loaded().source(kind).settings.kind == kind


def test_a_login_that_is_lacking_is_named():
    assert "EARTHDATA_TOKEN" in run("init", "--source", "imerg")


def test_a_file_is_never_overwritten():
    Path("monitor.toml").write_text("mine")
    assert "never overwrites" in run("init", code=2)
    assert Path("monitor.toml").read_text() == "mine"


def test_a_region_with_no_centre_is_weighted_by_area():
    assert 'cells = "area"' in run("init", "--region", "[36.01, 7.01, 36.1, 7.1]")
    assert loaded().programme("flood").cells == "area"


@pytest.mark.parametrize("file", ["new/deeper/m.toml", "link/m.toml"])
def test_paths_lead_from_the_file_to_what_was_typed(tmp_path, file):
    Path("far/away").mkdir(parents=True)
    Path("link").symlink_to("far/away")
    Valley("data").rain("2030-01-01")
    Path("floods.csv").write_text("start,end\n2001-10-29,2001-11-05\n")
    flags = ["--rain", "data/gauge/*.nc", "--catalogue", "floods.csv", "--region", "0,0,1,1"]
    output = run("init", "-c", file, *flags, "--from", "2000-01-01", "--through", "2009-12-31")
    assert f"monitor -c {file} check" in output
    assert str(tmp_path) not in Path(file).read_text()
    catalogue = loaded(file).programme("flood").catalogue
    assert catalogue.path.samefile("floods.csv")
    assert catalogue.through == date(2009, 12, 31)
    assert "16 cells" in run("check", "-c", file)


def test_files_that_are_not_there_yet_are_awaited_beside_the_file():
    assert "no rain file matches" in run("init", "-c", "site/m.toml", "--source", "files")
    assert tomllib.loads(Path("site/m.toml").read_text())["sources"]["rain"]["path"] == "rain"


def test_users_text_stays_text():
    awkward = 'a "b" \\n $year \x7f é 🌧\n[web]'
    path = boundary(f"{awkward}.geojson", awkward)
    run("init", "--region", path, "--feature", f"name={awkward}", "--name", "Île v1.2")
    config = loaded().config
    assert config.programmes["Île v1.2"].region.samefile(path)
    assert config.programmes["Île v1.2"].feature == {"name": awkward}
    assert config.settings.web is None


def test_the_programme_is_named_after_the_region():
    run("init", "--region", boundary("South West.geojson"))
    assert list(loaded().config.programmes) == ["south-west"]


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        (["--source", "chrips"], "Did you mean chirps?"),
        (["--product", "4km"], "'daily' or '8km'"),
        (["--region", "1,2,3"], "four numbers"),
        (["--region", "nan,2,3,4"], "four numbers"),
        (["--region", "10,70,11,71"], "outside the source's grid"),
        (["--region", "absent.geojson"], "absent.geojson"),
        (["--region", "absent.geojson", "--source", "files"], "absent.geojson"),
        (["--catalogue", "absent.csv"], "absent.csv"),
        (["--country", "JAM"], "Add --catalogue"),
        (["--feature", "Portland"], "name=Portland"),
        (["--name", "a\n[web]"], "name a programme"),
        (["--name", ""], "name a programme"),
        (["--rain", "x.nc", "--source", "imerg"], "--rain is for your own files"),
    ],
)
def test_bad_flags_write_nothing(tmp_path, flags, said):
    assert said in run("init", "-c", "new/monitor.toml", *flags, code=2)
    assert not list(tmp_path.iterdir())


def test_a_drought_starter_prices_and_is_agreed_as_it_is_written(basin, monkeypatch):
    basin.file.unlink()
    monkeypatch.chdir(basin.folder)
    said = run("init", "--peril", "drought", "--region", "0,0,0.5,0.5", "--rain", "gauge.nc")
    said += basin.file.read_text() + run("backfill") + run("price", "drought")
    said += run("agree", "drought")
    assert "for the season from 1 April to 31 August" in said and "Agreed by" in said
    assert "flood" not in said.lower() and "probab" not in said.lower()
