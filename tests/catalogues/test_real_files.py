from datetime import date

import openpyxl
import pytest

from monitor.catalogues import read_catalogue
from monitor.config.catalogue import CatalogueSettings
from monitor.days import each_day
from monitor.errors import InputError

DARTMOUTH = "catalogues/dfo-caribbean.xlsx"


@pytest.fixture
def read(shared):
    return lambda name, **settings: read_catalogue(
        CatalogueSettings(path=shared / name, **settings), where="c"
    )


def spans(catalogue):
    return [(event.start, event.end) for event in catalogue.events]


def loss_days(catalogue):
    return {day for start, end in spans(catalogue) for day in each_day(start, end)}


@pytest.mark.parametrize(
    ("country", "first", "events", "days"),
    [("dominican-republic", date(2003, 1, 4), 29, 125), ("haiti", date(2000, 4, 1), 25, 176)],
)
def test_hispaniola_gives_its_floods_and_loss_days(read, country, first, events, days):
    catalogue = read(f"hispaniola/events-{country}.csv")
    assert len(catalogue.events) == events
    assert len(loss_days(catalogue) & set(each_day(first, date(2016, 10, 10)))) == days


@pytest.mark.parametrize("year", [2022, 2023])
@pytest.mark.parametrize("country", ["JAM", "jm", "Jamaica"])
def test_emdat_gives_the_papers_events_and_reports_the_flood_with_no_day(read, year, country):
    catalogue = read(f"catalogues/emdat-layout-{year}.xlsx", country=country)
    assert catalogue.layout == "EM-DAT"
    assert len(catalogue.events) == 15
    assert spans(catalogue) == spans(read("jamaica/events.csv"))
    (report,) = catalogue.skipped
    assert "2009-9992-JAM" in report


@pytest.mark.parametrize(("country", "count"), [("Jamaica", 11), ("Haiti", 37)])
def test_dartmouth_gives_every_row_of_a_country(read, shared, country, count):
    sheet = openpyxl.load_workbook(shared / DARTMOUTH).active
    rows = [row for row in sheet.values if country in f"{row[2]} {row[3]}"]
    catalogue = read(DARTMOUTH, country=country)
    assert sum(len(event.note.split(";")) for event in catalogue.events) == len(rows) == count
    assert loss_days(catalogue) == {day for row in rows for day in each_day(row[7], row[8])}


def test_dominica_is_not_the_dominican_republic(read):
    with pytest.raises(InputError, match=r'"Dominica" matches no row.*It has "Cuba"'):
        read(DARTMOUTH, country="Dominica")


def test_several_countries_need_a_choice(read):
    with pytest.raises(InputError, match=r'"Haiti", "Jamaica".\nSet country .* under \[c\]'):
        read("catalogues/emdat-layout-2023.xlsx")


def test_desinventar_joins_districts_and_ignores_the_date_of_entry(read):
    catalogue = read("catalogues/desinventar-layout.csv")
    assert spans(catalogue) == [(date(2011, 9, 14), date(2011, 9, 15)), (date(2013, 11, 30),) * 2]
    (report,) = catalogue.skipped
    assert "2012-5-0" in report


def test_desinventar_severity_is_the_sum_over_districts(read):
    assert len(loss_days(read("catalogues/desinventar-layout.csv", min_affected=460))) == 3
    assert len(loss_days(read("catalogues/desinventar-layout.csv", min_affected=461))) == 1


def test_a_loss_with_no_figure_is_left_out_and_reported(read):
    catalogue = read("jamaica/events.csv", min_deaths=12)
    assert [event.note for event in catalogue.events] == ["2004-0462", "2008-0352", "2010-0501"]
    assert len(catalogue.skipped) == 2


def test_a_workbook_is_parsed_once_for_many_filters_and_again_when_it_changes(
    tmp_path, monkeypatch
):
    opened, load, path = [], openpyxl.load_workbook, tmp_path / "floods.xlsx"
    monkeypatch.setattr(
        openpyxl, "load_workbook", lambda *a, **k: opened.append(1) or load(*a, **k)
    )
    for times, year in enumerate((2004, 2008), 1):
        days = {"Haiti": date(year, 5, 23), "Cuba": date(year, 9, 7)}
        book = openpyxl.Workbook()
        for row in [("country", "date"), *days.items()]:
            book.active.append(row)
        book.save(path)
        for country, day in days.items():
            found = read_catalogue(CatalogueSettings(path=path, country=country), where=country)
            assert spans(found) == [(day, day)]
        assert len(opened) == times
