from datetime import date

import pytest

from monitor.config.table import TableSettings
from monitor.errors import InputError
from monitor.tables.series import read_series


@pytest.fixture
def read(tmp_path):
    def write_and_read(text, column=None):
        (tmp_path / "enso.csv").write_text(text, encoding="utf-8")
        return read_series(tmp_path / "enso.csv", TableSettings(), where="c", column=column)

    return write_and_read


@pytest.mark.parametrize(
    "text",
    [
        "date,oni\n2020-02-01,-1.25\n2020-01-01,0.5\n2020-03-01,\n",
        "month,oni\n2020-01,0.5\n2020-02,-1.25\n2020-02,-1.25\n",
        "date,oni\nJan 2020,0.5\n202002,-1.25\n",
        "Year;Month;ONI\n2020;January;0,5\n2020;2;-1,25\n2020;3;-99,9\n",
        "year,month,day,oni\n2020,1,1,0.5\n2020,2,1,-1.25\n2020,3,1,-9.99\n2020,4,1,999.9\n",
        "date,oni,remarks\n2020-01,0.5,warm\n2020-02,-1.25,\n",
        "YR  MON  ANOM\n2020   1   0.50\n2020   2  -1.25\n",
        "Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec\n2020,0.5,-1.25" + ",-999" * 10,
    ],
)
def test_each_shape_of_series_gives_the_same_values(read, text):
    assert list(read(text).items()) == [(date(2020, 1, 1), 0.5), (date(2020, 2, 1), -1.25)]


def test_a_code_for_missing_is_a_value_when_the_series_reaches_that_far(read):
    assert read("date,soi\n2020-01,-9.99\n2020-02,21.5\n")[date(2020, 1, 1)] == -9.99


def test_several_columns_need_a_choice(read):
    text = "date,total,anomaly\n2020-01,26.5,0.5\n"
    with pytest.raises(InputError, match=r'Set column under \[c\] to one of "total", "anomaly"'):
        read(text)
    assert read(text, "Anomaly") == {date(2020, 1, 1): 0.5}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("date,x\n2020-01,1\n2020-01-01,2\n", "row 3: 2020-01-01 is 2 here, but 1 in .*row 2"),
        ("date,x\n2020-01,1\n,2\n", "row 3: the value has no date"),
        ("year,month,x\n2020,13,1\n", "row 2.*not a date"),
        ("year,x\n2020,1\n", "needs a date column"),
        ("date,x\n2020-01,-99.9\n", "has no values"),
    ],
)
def test_a_series_that_cannot_be_trusted_is_refused(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)
