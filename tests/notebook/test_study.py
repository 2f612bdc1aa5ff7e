"""Figures on Hispaniola are those of ../shared/data/README.md and ../shared/indices.md."""

import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import shapely
import xarray as xr

from monitor.errors import InputError
from monitor.notebook import Study
from tests.support.site import reference

DOCS = Path(__file__).parents[2] / "docs" / "python.md"
BOX = (10, 0, 11, 1)
COVER = {"start": "2020-01-01", "end": "2020-12-31", "currency": "USD", "payout": 100}
TERMS = {"index": {"kind": "rain_total", "days": 1}, "threshold": 50, "cover": COVER}
SPAN = {"from": "2020-01-01", "through": "2020-01-20"}


@pytest.fixture(scope="module")
def dominican(shared):
    """The arguments of the reference programme."""
    settings = reference(shared)["programmes"]["dr"]
    del settings["source"], settings["expenses"]
    (rain,) = xr.load_dataset(shared / "hispaniola" / "trmm-daily.nc").data_vars.values()
    return settings | {
        "rain": rain,
        "region": shapely.from_geojson(Path(settings["region"]).read_text()),
        "floods": pd.read_csv(settings["catalogue"].pop("path"), parse_dates=["start", "end"]),
    }


def storm(units="mm", per_mm=1, time=None):
    """Twenty days of 1 mm in four cells, but for 80 mm on 10 January 2020."""
    rain_mm = np.ones((20, 2, 2))
    rain_mm[9] = 80
    time = pd.date_range("2020-01-01", periods=20) if time is None else time
    coordinates = {"time": time, "lat": [0.75, 0.25], "lon": [10.25, 10.75]}
    return xr.DataArray(rain_mm * per_mm, coordinates, attrs={"units": units} if units else {})


def daily_mm(rain, region=BOX, **settings):
    return Study(rain, region, **TERMS, **settings).backtest().index_value.to_series()


def test_the_reference_run_is_paid_and_scored(dominican, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    study = Study(**dominican)
    past, scores = study.backtest(), study.verify().sel(sample="in_sample")
    covered = past.sel(event=slice("2007", None))
    assert (covered.sizes["event"], covered.trigger_days.sum()) == (30, 69)
    assert ((covered.paid > 0).sum(), covered.paid.sum()) == (25, 22_000_000)
    assert covered.paid.sel(event="2007-05-28") == 500_000
    assert past.index_value.sel(day="2007-10-29") == pytest.approx(0.945827, abs=1e-6)
    assert past.year.values.tolist() == list(range(2001, 2016))
    assert past.annual_payout.mean() == pytest.approx(2_233_333.33)
    table = [scores[name] for name in ("hits", "false_alarms", "misses", "correct_rejections")]
    assert table == [39, 66, 86, 4838]
    assert scores.auc == pytest.approx(0.8303, abs=5e-5)
    assert scores.outcome.sel(flood="2007-10").values.tolist()[-1] == "limit_spent"
    assert not list(tmp_path.iterdir())


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_the_example_in_the_docs_gives_the_reference_fit(dominican, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    dominican["rain"].drop_encoding().rename("precipitation").to_netcdf("rain.nc")
    dominican["floods"].to_csv("floods.csv", index=False)
    (code,) = re.findall(r"```python\n(.*?)```", DOCS.read_text(), re.DOTALL)
    names = {"outline": dominican["region"]}
    exec(re.sub(r"region=\(.*\)", "region=outline", code), names)
    fit, held_out = names["fit"], names["scores"].sel(sample="out_of_sample")
    assert (fit.cells, fit.days, fit.loss_days) == (62, 5029, 125)
    assert fit.log_likelihood == pytest.approx(-448.27, abs=0.01)
    assert fit.model["power"] == pytest.approx(0.51, abs=0.01)
    assert [held_out.auc, held_out.brier_skill] == pytest.approx([0.810, 0.133], abs=0.01)
    for result in (fit, names["scores"], names["past"]):
        for name in (*result.variables, *result.attrs):
            assert f"`{name}`" in DOCS.read_text()


def test_an_index_in_mm_is_verified_with_no_fit(dominican):
    given = {key: dominican[key] for key in ("rain", "region", "floods", "catalogue")}
    scores = Study(**given, index={"kind": "standard_flood"}).verify().sel(sample="out_of_sample")
    assert [scores.auc, scores.brier_skill] == pytest.approx([0.819, 0.093], abs=0.002)


def test_a_season_is_back_tested():
    phase = {"name": "sowing", "from": "01-01", "through": "01-05", "measure": "total"}
    index = {"kind": "season", "phases": [phase | {"pays": [[0, 100], [20, 0]]}]}
    past = Study(storm(), BOX, index=index, cover=COVER).backtest()
    assert past.paid.to_series().to_dict() == {pd.Timestamp("2020-01-01"): 75}  # for 5 mm


def hourly():
    hours = pd.date_range("2020-01-01", periods=480, freq="h")
    return storm("mm/hr", 1 / 24).reindex(time=hours, method="ffill")


@pytest.mark.parametrize(
    "rain",
    [
        storm("m", 0.001),
        storm("kg m-2 s-1", 1 / 86_400).transpose("lon", "time", "lat"),
        storm().rename(lat="latitude", lon="longitude").to_dataset(name="precip"),
        storm().isel(time=slice(None, None, -1)),
        storm().convert_calendar("standard", use_cftime=True),
        storm(time=pd.date_range("2020-01-01", periods=20, tz="UTC")),
        hourly(),
    ],
)
def test_units_axes_and_steps_are_read_as_in_a_file(rain):
    found = daily_mm(rain)
    assert (found["2020-01-10"], found.sum()) == pytest.approx((80, 99))


def test_a_region_may_be_geojson_or_an_array():
    rain = storm() * [1, 0]
    rain.attrs["units"] = "mm"
    west = {"type": "Feature", "geometry": shapely.box(10, 0, 10.5, 1).__geo_interface__}
    assert daily_mm(rain, {"type": "FeatureCollection", "features": [west]}).max() == 80
    assert daily_mm(rain.assign_coords(height=2), np.array([10, 0, 11, 1])).max() == 40


@pytest.mark.parametrize(("code", "limits"), [(32767, {}), (30000, {"valid_max": np.int16(20000)})])
def test_a_code_that_xarray_unpacked_is_not_rain(tmp_path, code, limits):
    packed = (storm() * 100).astype("int16")
    packed[4] = code
    packed.attrs = {"units": "mm", "scale_factor": 0.01, **limits}
    packed.to_dataset(name="precip").to_netcdf(tmp_path / "rain.nc")
    found = daily_mm(xr.load_dataarray(tmp_path / "rain.nc"))
    assert np.isnan(found["2020-01-05"])
    assert found.sum() == pytest.approx(98)


def test_days_stamped_at_their_end_need_their_bounds(tmp_path):
    ends = pd.date_range("2020-01-02", periods=20)
    dataset = storm(time=ends).to_dataset(name="precip")
    dataset["edges"] = ("time", "side"), np.column_stack([ends - pd.Timedelta(days=1), ends])
    dataset.time.attrs["bounds"] = "edges"
    dataset.to_netcdf(tmp_path / "rain.nc", encoding={"time": {"units": "days since 2020-01-01"}})
    dataset = xr.load_dataset(tmp_path / "rain.nc")
    assert daily_mm(dataset)["2020-01-10"] == 80
    assert daily_mm(dataset.precip, source={"time_marks": "end"})["2020-01-10"] == 80
    with pytest.raises(InputError, match="Give the whole Dataset"):
        daily_mm(dataset.precip)


def test_a_time_zone_that_xarray_dropped_is_refused(tmp_path):
    time = xr.Variable("time", np.arange(20), {"units": "days since 2020-01-01 00:00 +08:00"})
    storm().assign_coords(time=time).to_netcdf(tmp_path / "rain.nc")
    local = {"local_days": True}
    with pytest.raises(InputError, match="decode_times=False"):
        daily_mm(xr.load_dataarray(tmp_path / "rain.nc"), source=local)
    undecoded = xr.load_dataarray(tmp_path / "rain.nc", decode_times=False)
    assert daily_mm(undecoded, source=local)["2020-01-10"] == 80


def test_a_stuck_feed_and_a_forecast_are_missing_with_a_warning():
    rain = storm()
    rain[9:17] = 80
    with pytest.warns(UserWarning, match="keeps repeating"):
        assert (daily_mm(rain) == 80).sum() == 5
    days = pd.date_range(end=pd.Timestamp.now().normalize() + pd.Timedelta(days=13), periods=20)
    with pytest.warns(UserWarning, match="has not fallen yet"):
        assert daily_mm(storm(time=days)).max() == 1


def listed(*dates):
    return {"floods": pd.DataFrame({"date": dates}), "catalogue": SPAN}


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ({"rain": storm(None)}, "has no units"),
        ({"rain": storm("m")}, "cannot be rain"),
        ({"rain": storm("K")}, "not a depth or a rate"),
        ({"rain": storm().values}, "must be an xarray"),
        ({"rain": storm() * np.nan, "source": {"units": "mm"}}, "no data in any of its cells"),
        ({"rain": storm().isel(time=0, drop=True)}, "no coordinate of time"),
        ({"rain": storm(time=pd.date_range("2020", periods=20).date)}, "pandas.to_datetime"),
        ({"rain": storm().expand_dims(member=[1, 2])}, "an axis, member"),
        ({"rain": storm().convert_calendar("noleap")}, "calendar is noleap"),
        ({"rain": storm(time=pd.date_range("2020", periods=20, freq="MS"))}, "monthly"),
        ({"rain": storm(time=pd.date_range("2020", periods=20, tz="Asia/Manila"))}, "time zone"),
        ({"rain": xr.concat([storm(), storm(per_mm=0.5)], "time")}, "disagree"),
        ({"region": (0, 10, 1, 11)}, "look swapped"),
        ({"region": shapely.Point(10.5, 0.5)}, "no polygon"),
        ({"region": shapely.box(5e5, 0, 6e5, 1e5)}, "look projected"),
        ({"treshold": 50}, "Did you mean threshold"),
        ({"threshold": 0.25}, "Give it in mm"),
        ({"source": {"unit": "mm"}}, "Did you mean units"),
        ({"floods": ["2020-01-10"]}, "must be a pandas.DataFrame"),
        (listed("03/04/2020"), "date_order"),
        (listed("2019-01-10"), "no events from 2020-01-01"),
        (listed("2020-01-10") | {"catalogue": None}, "add from and through"),
    ],
)
def test_doubtful_input_is_refused(arguments, complaint):
    with pytest.raises(InputError, match=complaint):
        Study(**{"rain": storm(), "region": BOX, **TERMS} | arguments)


@pytest.mark.parametrize(
    ("settings", "step", "complaint"),
    [
        ({}, "fit", "needs past floods"),
        (TERMS, "fit", "nothing to fit"),
        (listed("2020-01-10"), "verify", r"Call fit\(\)"),
        (TERMS | {"cover": None}, "backtest", "cover] is missing"),
    ],
)
def test_a_step_says_what_it_lacks(settings, step, complaint):
    with pytest.raises(InputError, match=complaint):
        getattr(Study(storm(), BOX, **settings), step)()
