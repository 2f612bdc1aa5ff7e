"""A bank's or a treasury's table of transfers."""

import re
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from iso4217 import Currency

from monitor.config.table import TableSettings
from monitor.errors import InputError
from monitor.ledger.transfer_doubts import (
    GONE,
    doubts_in,
    is_aside,
    is_placeholder,
    names_money_back,
)
from monitor.ledger.transfers import Transfer
from monitor.ledger.typed_text import signature
from monitor.tables import Table, read_table
from monitor.tables.cells import Cell, is_absent, key, quoted, words
from monitor.tables.dates import date_readings
from monitor.tables.numbers import number_readings
from monitor.tables.table import Faults

# The names that each column goes by, best first.
_PAYOUT = ("payout_id", "payout", "id")
_REFERENCE = (
    *("transfer_reference", "bank_reference", "reference", "payment_reference"),
    *("transaction_reference", "transaction_id", "ref", "referencia"),
)
_DAY = (
    *("transferred_on", "transfer_date", "date_transferred", "paid_on", "date_paid"),
    *("payment_date", "value_date", "date", "on", "transferred", "fecha"),
)
_CURRENCY = {"currency", "ccy", "moneda", "devise"}
_AMOUNT_WORDS = {"amount", "debit", "monto", "importe", "montant"}
_NOT_AMOUNTS = _CURRENCY | {"account", "date", "reference", "ref", "words", "indicator"}
_SUM_WORDS = GONE | {"value", "sum", "total", "net"}  # They name a sum if it has numbers.
_SIGNS = {"€": "EUR", "£": "GBP", "₹": "INR", "US$": "USD"}
_CODES = {currency.code for currency in Currency}
_MARK = re.compile(r"^[A-Z]{3}(?![A-Z]) ?| ?(?<![A-Z])(?:[A-Z]{3}|D[Rr])$")  # HTG 5, 5 HTG or 5 DR
_MARKS = _CODES | {"DR"}
_RECENT_DAYS = 730
_SHORTENED = re.compile(r"\d([.,]\d+)?[eE]\+\d+")  # as a spreadsheet shows a long number

Columns = list[tuple[str, list[str]]]


@dataclass(frozen=True)
class TransferTable:
    transfers: list[Transfer]
    remarks: list[str]


def read_transfers(
    path: Path, settings: TableSettings, reference: str | None, day: date | None, today: date
) -> TransferTable:
    """`reference` and `day` are for a table that has no such column."""
    expected = [*_PAYOUT, *_REFERENCE, *_DAY, "amount", "currency"]
    table = read_table(path, settings, expect=expected, refuse_hidden=True)
    id_column = table.find(*_PAYOUT) or table.require("payout_id")
    if not len(table):
        raise InputError(f"{table.name} lists no transfer. Add a row for each payout that went.")
    faults: Faults = {}
    sums = _sum_columns(table, today)
    amounts = _amounts(table, sums, faults)
    read = {id_column, table.find(*_REFERENCE), table.find(*_DAY), *sums}
    others = [(column, texts) for column, texts in table.every_column() if column not in read]
    for column, texts in others:
        faults |= doubts_in(column, texts)
    references = _references(table, reference, faults)
    days = _days(table, day, today, faults)
    if not (day or faults or table.find(*_DAY)):
        _refuse_unnamed_dates(table, others, today)
    ids = table.texts(id_column)
    faults |= {row: "it has no payout id. Add it." for row, text in enumerate(ids) if not text}
    table.refuse(faults)

    currencies = _currencies(table, sums, others)
    transfers = [
        Transfer(ids[i], references[i], days[i], amounts[i], currencies[i], table.place(i))
        for i in range(len(table))
    ]
    remarks = []
    if not sums:
        remarks.append(f'{table.name} has no column "amount", so no amount is checked.')
    if not (day or table.find(*_DAY)):
        remarks.append(f"{table.name} has no dates, so each transfer is dated today.")
    return TransferTable(transfers, remarks)


def _column_or_flag(table: Table, names: tuple[str, ...], flag: str, given: object) -> str | None:
    column = table.find(*names)
    if column and given:
        raise InputError(
            f"{table.name} has the column {quoted(column)}, which {flag} would overrule. Leave "
            "out one of the two."
        )
    return column


def _references(table: Table, given: str | None, faults: Faults) -> list[str]:
    column = _column_or_flag(table, _REFERENCE, "--reference", given)
    if given:
        return [given] * len(table)
    texts = table.texts(column or table.require("reference"))
    for row, text in enumerate(texts):
        if is_absent(text):
            faults[row] = "it has no reference. Add it, or remove the row if no money has gone."
        elif is_placeholder(text):
            faults[row] = (
                f"{quoted(text)} under {quoted(column or 'reference')} is no reference. Give the "
                "bank's, or remove the row if no money has gone."
            )
        elif _SHORTENED.fullmatch(text):
            faults[row] = (
                f"a spreadsheet has shortened the reference to {text}. Use the file as the bank "
                "gave it, or format the column as text and type it again."
            )
        else:
            try:
                texts[row] = signature(text, "the reference")
            except InputError as error:
                faults[row] = str(error)
    return texts


def _days(table: Table, given: date | None, today: date, faults: Faults) -> list[date]:
    column = _column_or_flag(table, _DAY, "--on", given)
    if column is None:
        return [given or today] * len(table)
    days = table.dates(column, faults=faults)
    for row, day in enumerate(days):
        if day is None:
            faults.setdefault(
                row, "it has no date. Add it, or remove the row if no money has gone."
            )
    return [day or today for day in days]


def _refuse_unnamed_dates(table: Table, others: Columns, today: date) -> None:
    """Today must not stand in for dates that the table gives under a name that we do not know."""
    for column, texts in others:
        if "date" in words(column) or any(_is_date(text, today) for text in texts):
            raise InputError(
                f"{table.name}: is {quoted(column)} the day on which the money went? If so, name "
                'that column "transferred_on". Otherwise give the day with --on.'
            )


def _is_date(text: str, today: date) -> bool:
    """Digits alone, as in 20260612, are likelier an account's number unless the day is recent."""
    days = date_readings(text).values()
    if text.isdecimal():
        return any(abs((today - day).days) <= _RECENT_DAYS for day in days)
    return bool(days)


def _sum_columns(table: Table, today: date) -> list[str]:
    """Each that states the sum that went, such as "Amount (USD)", "Debit amount" or "Paid"."""
    found = []
    for column, texts in table.every_column():
        heading = {word for word in words(column) if word.upper() not in _CODES}
        if is_aside(column) or names_money_back(column) or heading & _NOT_AMOUNTS:
            continue
        if heading & _AMOUNT_WORDS and "credit" not in heading:
            found.append(column)
        elif heading <= _SUM_WORDS and column != table.find(*_DAY):
            numbers = (_amount_readings(text) for text in texts if not _is_date(text, today))
            if any(set(readings.values()) - {0, 1} for readings in numbers):
                found.append(column)
    return sorted(found, key=lambda column: key(column) != "amount")


def _amount_readings(cell: Cell) -> dict[str, float]:
    """`_currencies` checks the code that this passes over."""
    if isinstance(cell, str):
        cell = _MARK.sub(lambda mark: "" if mark[0].strip().upper() in _MARKS else mark[0], cell)
    return number_readings(cell)


def _amounts(table: Table, columns: list[str], faults: Faults) -> list[float | None]:
    """Those of the first column, with which any others must agree."""
    if not columns:
        return [None] * len(table)
    first, *rest = columns
    amounts = _debits(table, first, faults)
    for column in rest:
        texts = table.texts(column)
        for row, amount in enumerate(_debits(table, column, faults)):
            if amount != amounts[row]:
                faults.setdefault(
                    row,
                    f"{quoted(texts[row])} under {quoted(column)} differs from {quoted(first)}. "
                    "Remove the row, or if the whole payout has gone, remove the column that is "
                    "not the sum transferred.",
                )
    return amounts


def _debits(table: Table, column: str, faults: Faults) -> list[float | None]:
    """A bank may show every debit as negative. One such row among others is a refund."""
    amounts = table.numbers(column, faults=faults, read=_amount_readings)
    for row, amount in enumerate(amounts):
        if amount is None:
            faults.setdefault(row, f"it has no amount under {quoted(column)}. Add it.")
    if all(amount and amount < 0 for amount in amounts):
        return [amount and -amount for amount in amounts]
    return amounts


def _currencies(table: Table, sums: list[str], others: Columns) -> list[dict[str, str]]:
    """For each row, every currency that it names, with the column that does."""
    found: list[dict[str, str]] = [{} for _ in range(len(table))]
    for column in sums:
        for row, text in enumerate(table.texts(column)):
            both = f"{column} {text}"
            codes = [word for word in re.findall("[A-Z]+", both.upper()) if word in _CODES]
            codes += [code for sign, code in _SIGNS.items() if sign in both]
            found[row] |= dict.fromkeys(codes, column)
    for column, texts in others:
        is_named = bool(_CURRENCY.intersection(words(column)))
        for row, text in enumerate([] if is_aside(column) else texts):
            if text in _CODES or text in _SIGNS or (is_named and not is_absent(text)):
                found[row][_SIGNS.get(text, key(text).upper() or text)] = column
    return found
