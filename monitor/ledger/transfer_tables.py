"""A bank's or a treasury's table of transfers."""

import re
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from iso4217 import Currency

from monitor.config.table import TableSettings
from monitor.errors import InputError
from monitor.ledger.transfers import Transfer
from monitor.ledger.typed_text import signature
from monitor.tables import Table, read_table
from monitor.tables.cells import is_absent, key, quoted, words
from monitor.tables.dates import date_readings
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
_CURRENCY = ("currency", "ccy", "moneda", "devise")
_STATUS = ("status", "payment_status", "transfer_status", "estado", "statut")
_AMOUNT_WORDS = {"amount", "debit", "monto", "importe", "montant"}
_GONE = {
    *("paid", "sent", "transferred", "settled", "complete", "completed", "executed", "processed"),
    *("booked", "cleared", "done", "ok", "success", "successful", "pagado", "paye", "execute"),
}
_SIGNS = {"€": "EUR", "£": "GBP", "₹": "INR", "US$": "USD"}
_CODES = {currency.code for currency in Currency}
_SHORTENED = re.compile(r"\d([.,]\d+)?[eE]\+\d+")  # as a spreadsheet shows a long number


@dataclass(frozen=True)
class TransferTable:
    transfers: list[Transfer]
    remarks: list[str]


def read_transfers(
    path: Path, settings: TableSettings, reference: str | None, day: date | None, today: date
) -> TransferTable:
    """`reference` and `day` are for a table that has no such column."""
    table = read_table(path, settings, expect=[*_PAYOUT, *_REFERENCE, *_DAY, "amount", "currency"])
    id_column = table.find(*_PAYOUT) or table.require("payout_id")
    if not len(table):
        raise InputError(f"{table.name} lists no transfer. Add a row for each payout that went.")
    faults: Faults = {}
    amount_column = _amount_column(table)
    amounts = _amounts(table, amount_column, faults)
    days = _days(table, day, today, faults)
    references = _references(table, reference, faults)
    _check_status(table, faults)
    ids = table.texts(id_column)
    faults |= {row: "it has no payout id. Add it." for row, text in enumerate(ids) if not text}
    table.refuse(faults)

    currencies = _currencies(table, amount_column)
    transfers = [
        Transfer(ids[i], references[i], days[i], amounts[i], currencies[i], table.place(i))
        for i in range(len(table))
    ]
    remarks = []
    if amount_column is None:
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
        if given is None:
            _refuse_unnamed_dates(table)
        return [given or today] * len(table)
    days = table.dates(column, faults=faults)
    for row, day in enumerate(days):
        if day is None:
            faults.setdefault(
                row, "it has no date. Add it, or remove the row if no money has gone."
            )
    return [day or today for day in days]


def _refuse_unnamed_dates(table: Table) -> None:
    """Today must not stand in for dates that the table gives under a name that we do not know."""
    for column in table.columns:
        texts = [text for text in table.texts(column) if not text.isdecimal()]
        if "date" in words(column) or any(map(date_readings, texts)):
            raise InputError(
                f"{table.name}: is {quoted(column)} the day on which the money went? If so, name "
                'that column "transferred_on". Otherwise give the day with --on.'
            )


def _amount_column(table: Table) -> str | None:
    """Banks write "Amount (USD)" or "Debit amount"."""
    if column := table.find("amount"):
        return column
    found = [
        column
        for column in table.columns
        if _AMOUNT_WORDS.intersection(words(column)) and key(column) != "amountminor"
    ]
    if found[1:]:
        raise InputError(
            f"{table.name} has the columns {' and '.join(map(quoted, found))}. Name the one that "
            'has the sum transferred "amount".'
        )
    return found[0] if found else None


def _amounts(table: Table, column: str | None, faults: Faults) -> list[float | None]:
    """A bank may show every debit as negative. One such row among others is a refund."""
    if column is None:
        return [None] * len(table)
    amounts = table.numbers(column, faults=faults)
    for row, amount in enumerate(amounts):
        if amount is None:
            faults.setdefault(row, "it has no amount. Add it.")
    if all(amount and amount < 0 for amount in amounts):
        return [amount and -amount for amount in amounts]
    return amounts


def _currencies(table: Table, amount_column: str | None) -> list[tuple[str, ...]]:
    """Every currency that a row names: in a column of its own, beside its amount, or above that."""
    stated, beside = [""] * len(table), [""] * len(table)
    if column := table.find(*_CURRENCY):
        stated = [
            "" if is_absent(text) else _SIGNS.get(text, key(text).upper() or text)
            for text in table.texts(column)
        ]
    if amount_column:
        beside = [f"{amount_column} {text}" for text in table.texts(amount_column)]
    found = []
    for own, text in zip(stated, beside, strict=True):
        codes = [code for code in re.findall("[A-Z]{3,}", text) if code in _CODES]
        codes += [code for sign, code in _SIGNS.items() if sign in text]
        found.append(tuple([own, *codes] if own else codes))
    return found


def _check_status(table: Table, faults: Faults) -> None:
    """A bank's table also lists what it rejected, or has yet to send."""
    column = table.find(*_STATUS)
    for row, text in enumerate(table.texts(column) if column else []):
        if key(text) not in _GONE:
            faults[row] = (
                f"its status is {quoted(text)}. Remove the row, or if the money has gone, write "
                '"paid".'
            )
