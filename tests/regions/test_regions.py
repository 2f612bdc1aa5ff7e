import json
import shutil
import subprocess
import sys
import zipfile

import numpy as np
import pyogrio.raw
import pyproj
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from monitor.config.region import RegionSettings
from monitor.config.section import parse
from monitor.errors import InputError
from monitor.grid import Grid, Points
from monitor.regions import feature_values, layers, outline, region_cells, region_digest, weights
from tests.support.rain_files import write_geotiff

CMORPH = Grid(np.arange(-59.875, 60, 0.25), np.arange(0.125, 360, 0.25), 0.25, 0.25)
ERA5 = Grid(np.arange(90, -90.1, -0.25), np.arange(0, 360, 0.25), 0.25, 0.25)
CUT_OUT = Grid(np.arange(10.125, 12, 0.25), np.arange(20.125, 22, 0.25), 0.25, 0.25)
SQUARE = [[20, 10], [21, 10], [21, 11], [20, 11], [20, 10]]


def cells_of(region, grid=CMORPH, **settings):
    return region_cells(RegionSettings(region=region, **settings), grid, where="programmes.p")


def polygon(*rings):
    return {"type": "Polygon", "coordinates": list(rings)}


def collection(**geometries):
    features = [
        {"type": "Feature", "properties": {"name": name, "code": code}, "geometry": geometry}
        for code, (name, geometry) in enumerate(geometries.items(), 1)
    ]
    return {"type": "FeatureCollection", "features": features}


def saved(folder, document, encoding="utf-8"):
    path = folder / "region.geojson"
    path.write_text(json.dumps(document, ensure_ascii=False), encoding=encoding)
    return path


def projected(points, crs):
    to = pyproj.Transformer.from_crs(4326, crs, always_xy=True)
    return np.column_stack(to.transform(*np.array(points).T))


def write_layer(path, crs="EPSG:32634", layer=None):
    shapes = [shapely.Polygon(projected(np.add(SQUARE, [east, 0]), crs)) for east in (0, 2)]
    columns = [np.array(["Añasco", "Bani"], dtype=object), np.array([1.0, 2.0])]
    pyogrio.raw.write(
        path,
        shapely.to_wkb(shapes),
        columns,
        ["name", "code"],
        layer=layer,
        geometry_type="Polygon",
        crs=crs,
    )
    return path


def test_jamaica_has_the_papers_177_cells_on_the_8_km_grid(shared):
    lat = -59.963614312 + 0.072771376 * np.arange(1649)
    lon = 0.0363783345 + 0.072756669 * np.arange(4948)
    grid = Grid(lat, lon, 0.072771376, 0.072756669)
    assert len(cells_of(shared / "jamaica/jamaica.geojson", grid).points) == 177


@pytest.mark.parametrize(("name", "count"), [("dominican-republic", 62), ("haiti", 36)])
def test_hispaniola_has_its_reference_cells(shared, name, count):
    assert cells_of(shared / f"hispaniola/{name}.geojson").weights.tolist() == [1] * count


def test_four_parishes_have_no_centre_and_are_told_to_use_area(shared):
    path, refused = shared / "jamaica/parishes.geojson", []
    for name in feature_values(path, "name"):
        assert cells_of(path, feature={"name": name}, cells="area").weights.min() > 0
        try:
            cells_of(path, feature={"name": name})
        except InputError as error:
            refused.append(str(error))
    assert len(refused) == 4 and all('cells = "area"' in message for message in refused)


@pytest.mark.parametrize("grid", [CMORPH, ERA5])
@pytest.mark.parametrize("name", ["fiji", "barbados"])
def test_area_weights_add_up_to_the_area_of_the_outline(shared, grid, name):
    path = shared / f"regions/{name}.geojson"
    # Three of Fiji's rings jump from 180 to -180, so measure it in longitudes from 0 to 360.
    drawn = shapely.from_geojson(path.read_text())
    area = shapely.transform(drawn, lambda points: points % 360).area
    assert cells_of(path, grid, cells="area").weights.sum() / 16 == pytest.approx(area, rel=1e-5)


@given(st.floats(-180, 180), st.floats(-50, 50), st.floats(0.05, 2), st.floats(0.05, 2))
def test_a_box_anywhere_has_ordered_cells_whose_weights_are_its_area(west, south, width, height):
    east = (west + width + 180) % 360 - 180
    cells = cells_of([west, south, east, south + height], ERA5, cells="area")
    places = list(zip(cells.points.lat, cells.points.lon, strict=True))
    assert places == sorted(set(places)) and all(-180 <= lon < 180 for _, lon in places)
    assert cells.weights.sum() / 16 == pytest.approx(width * height, abs=1e-5)


def test_centres_on_the_edge_of_a_box_are_in_it():
    assert cells_of([179.75, 0, 180, 0.1], ERA5).points.lon.tolist() == [-180, 179.75]


def test_the_whole_earth_is_a_box():
    assert len(cells_of([-180, -1, 180, 1]).points) == 8 * 1440


@pytest.mark.parametrize(
    ("document", "count"),
    [
        (polygon(SQUARE), 16),
        (polygon(SQUARE[:-1]), 16),
        (polygon([[*point, 5] for point in reversed(SQUARE)]), 16),
        (polygon(SQUARE, [[20.25, 10.25], [20.75, 10.25], [20.75, 10.75], [20.25, 10.75]]), 12),
        (polygon([[20, 10], [22, 11], [22, 10], [20, 11]]), 16),
        (polygon([[179.5, 0], [-179.5, 0], [-179.5, 1], [179.5, 1]]), 16),
        (polygon([[287, 0], [288, 0], [288, 1], [287, 1]]), 16),
        ({"type": "GeometryCollection", "geometries": [polygon(SQUARE)]}, 16),
        (collection(a=polygon(SQUARE), b=polygon(SQUARE), c=None), 16),
        (
            polygon(projected(SQUARE, 3857).tolist())
            | {"crs": {"properties": {"name": "EPSG:3857"}}},
            16,
        ),
    ],
)
def test_geojson_is_read_as_people_draw_it(tmp_path, document, count):
    path = saved(tmp_path, document)
    assert len(cells_of(path).points) == count
    assert cells_of(path, cells="area").weights.sum() == pytest.approx(count)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_any_usual_encoding_keeps_the_names(tmp_path, encoding):
    path = saved(tmp_path, collection(Añasco=polygon(SQUARE)), encoding)
    assert len(cells_of(path, feature={"name": "Añasco"}).points) == 16


@pytest.mark.parametrize(
    ("document", "words"),
    [
        (polygon([[10, 120], [11, 120], [11, 121]]), "swapped"),
        (polygon([point[::-1] for point in SQUARE]), "swapped"),
        (polygon(projected(SQUARE, 3857).tolist()), "projected"),
        (polygon(np.add(SQUARE, 30).tolist()), "it is outside the source's grid"),
        (polygon(np.add(SQUARE, [1.75, 0]).tolist()), "50% of it is outside"),
        (polygon([[0, 0], [40, 0], [40, 40], [0, 40]]), "of it is outside"),
        (polygon([[20, 10], [21, 11], [20.5, 10.5]]), "no area"),
        (polygon([[20, 10], [21, None], [20, 11]]), "rings of"),
        (polygon(SQUARE) | {"crs": {"properties": {"name": "EPSG:1"}}}, "not known"),
        ({"type": "Point", "coordinates": [20, 10]}, "no polygon"),
        ({"type": "Topology"}, "not GeoJSON"),
        (7, "not GeoJSON"),
    ],
)
def test_a_region_that_would_go_wrong_is_refused(tmp_path, document, words):
    with pytest.raises(InputError, match=rf"^\[programmes.p\]: region: .*{words}"):
        cells_of(saved(tmp_path, document), CUT_OUT)


@pytest.mark.parametrize("box", [[19.8, 10, 22, 12.2], [0, 0, 40, 40]])
def test_a_box_round_a_cut_out_file_is_all_of_it(box):
    assert len(cells_of(box, CUT_OUT).points) == 64


@pytest.mark.parametrize(
    ("region", "words"),
    [
        ([1, 2, 3], "four numbers"),
        ([1, 2, "3", 4], "four numbers"),
        ([1, 2, float("nan"), 4], "four numbers"),
        ([1, 4, 3, 2], "south must be less"),
        ([1, 2, 1, 4], "more than 0"),
        ([10, 100, 11, 101], "swapped"),
        ([-68, 17, -72, 20], "Swap west and east"),
        ("1, 2, 3, 4", "no quotes"),
        (5, "boundary file"),
    ],
)
def test_a_bad_box_says_how_to_write_one(tmp_path, region, words):
    with pytest.raises(InputError, match=rf"^\[programmes.p\]: region = .*{words}"):
        parse(RegionSettings, {"region": region}, where="programmes.p", folder=tmp_path)


def test_gauges_in_the_region_weigh_the_same():
    gauges = Points(np.array([10.9, 10.1, 30.0]), np.array([20.5, 20.7, 20.5]), 0, 0)
    cells = cells_of([20, 10, 21, 11], gauges)
    assert (cells.points.lat.tolist(), cells.weights.tolist()) == ([10.1, 10.9], [1, 1])
    with pytest.raises(InputError, match="no gauge"):
        cells_of([0, 0, 1, 1], gauges)


@pytest.mark.parametrize("name", ["a.shp", "a.gpkg", "a.zip"])
def test_other_formats_are_reprojected_and_picked_from(tmp_path, name):
    path = write_layer(tmp_path / name.replace("zip", "shp"))
    if name == "a.zip":
        parts, path = list(tmp_path.iterdir()), tmp_path / name
        with zipfile.ZipFile(path, "w") as archive:
            for part in parts:
                archive.write(part, f"inner/{part.name}")
                archive.writestr(f"__MACOSX/._{part.name}", "x")
    assert feature_values(path, "name") == ["Añasco", "Bani"]
    assert len(cells_of(path).points) == 32
    assert cells_of(path, feature={"code": 2}).points.lon.min() == 22.125


def test_one_of_several_layers_must_be_picked(tmp_path):
    for layer in ("adm0", "adm1"):
        path = write_layer(tmp_path / "a.gpkg", layer=layer)
    with pytest.raises(InputError, match='layer = "adm0"'):
        cells_of(path)
    assert len(cells_of(path, feature={"layer": "adm1", "name": "Bani"}).points) == 16


def test_a_shapefile_that_lacks_a_part_is_refused(tmp_path):
    path = write_layer(tmp_path / "a.shp")
    path.with_suffix(".prj").unlink()
    with pytest.raises(InputError, match="projected"):
        cells_of(path)
    path.write_bytes(path.read_bytes()[:-40])
    with pytest.raises(InputError, match="cannot be read"):
        cells_of(path)


def test_a_misspelt_feature_is_offered_the_nearest(tmp_path):
    path = saved(tmp_path, collection(Portland=polygon(SQUARE)))
    for feature, hint in [({"name": "Portlnd"}, "Portland"), ({"NAME": "Portland"}, "name")]:
        with pytest.raises(InputError, match=f"Did you mean {hint}"):
            cells_of(path, feature=feature)


def test_no_feature_is_left_out_of_the_values_in_silence(tmp_path):
    with pytest.raises(InputError, match="feature 2 has no name"):
        feature_values(
            saved(tmp_path, collection(a=polygon(SQUARE), **{"": polygon(SQUARE)})), "name"
        )


def test_listing_geojson_features_imports_nothing_heavy(tmp_path):
    path = saved(tmp_path, collection(a=polygon(SQUARE)))
    code = (
        "import sys, pathlib; from monitor.regions import feature_values\n"
        "print(feature_values(pathlib.Path(sys.argv[1]), 'code'),"
        "{'numpy', 'shapely'} & {*sys.modules})"
    )
    assert subprocess.check_output([sys.executable, "-c", code, path], text=True) == "['1'] set()\n"


def test_the_digest_follows_content_and_not_paths(tmp_path):
    def digest(region, **settings):
        return region_digest(RegionSettings(region=region, **settings))

    path = saved(tmp_path, polygon(SQUARE))
    first, people = digest(path), tmp_path / "people.tif"
    assert first == digest(shutil.copy(path, tmp_path / "b.json")) == digest([20, 10, 21, 11])
    others = [digest(path, cells="area")]
    others += [digest(path, cell_weights=write_geotiff(people, [[n]])) for n in (1, 2)]
    others += [digest(saved(tmp_path, polygon(SQUARE[1:4])))]
    assert len({first, *others}) == 5


def test_an_outline_is_simpler_and_keeps_its_area(shared):
    path = shared / "hispaniola/haiti.geojson"
    whole = shapely.from_geojson(path.read_text())
    simple = shapely.geometry.shape(outline(RegionSettings(region=path)))
    assert shapely.get_num_coordinates(simple) < shapely.get_num_coordinates(whole)
    assert simple.area == pytest.approx(whole.area, rel=0.01)


def test_weights_follow_the_people_in_each_cell(tmp_path):
    people = np.zeros((10, 30))
    people[0, 0], people[3, 4], people[9, 19], people[5, 25] = 10, 20, 90, -99999
    raster = write_geotiff(tmp_path / "p.tif", people, north=10.25, step=0.025)
    cells = cells_of([20, 10, 20.75, 10.25], cell_weights=raster)
    assert cells.points.lon.tolist() == [20.125, 20.375]
    assert cells.weights == pytest.approx([0.75, 2.25])


@pytest.mark.parametrize(
    "place",
    [
        {"west": 19.9, "north": 11.1, "step": 0.07},
        {"west": 19.3, "north": 12.1, "step": 1},
        {"west": 2_200_000, "north": 1_250_000, "step": 5000, "crs": "EPSG:3857"},
    ],
)
def test_an_even_raster_of_any_pixel_size_leaves_the_weights_even(tmp_path, place):
    raster = write_geotiff(tmp_path / "p.tif", np.ones((40, 40)), **place)
    assert cells_of([20, 10, 21, 11], cell_weights=raster).weights == pytest.approx(
        [1] * 16, rel=0.01
    )


@pytest.mark.parametrize(
    ("values", "words"), [(np.ones((4, 2)), "50% of the region"), (np.zeros((4, 4)), "no value")]
)
def test_a_raster_that_misses_the_region_is_refused(tmp_path, values, words):
    raster = write_geotiff(tmp_path / "p.tif", values, north=11)
    with pytest.raises(InputError, match=f"cell_weights: .*{words}"):
        cells_of([20, 10, 21, 11], cell_weights=raster)


def test_sizes_past_the_limits_are_refused(tmp_path, monkeypatch):
    with (tmp_path / "big.geojson").open("wb") as file:
        file.truncate(257 * 2**20)
    with pytest.raises(InputError, match="at most 256 MB"):
        cells_of(tmp_path / "big.geojson")
    fine = Grid(np.arange(0, 40, 0.01), np.arange(0, 40, 0.01), 0.01, 0.01)
    with pytest.raises(InputError, match="limit of 10,000,000 cells"):
        cells_of([0, 0, 39, 39], fine)
    monkeypatch.setattr(layers, "MAX_UNZIPPED_BYTES", 2**20)
    with zipfile.ZipFile(tmp_path / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a.shp", bytes(2**21))
    with pytest.raises(InputError, match="at most 1 MB"):
        cells_of(tmp_path / "a.zip")
    monkeypatch.setattr(weights, "MAX_PIXELS_AT_ONCE", 3)
    with pytest.raises(InputError, match="limit of 3 pixels"):
        cells_of(
            [20, 10, 21, 11],
            cell_weights=write_geotiff(tmp_path / "p.tif", np.ones((4, 4)), north=11),
        )
