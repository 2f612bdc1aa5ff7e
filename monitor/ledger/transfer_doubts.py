"""Signs, in any column of a bank's table, that a row's money did not go.

Banks name their columns freely, so every cell is judged by what it says. A transfer cannot be taken
back, so a doubt refuses the row, and the message says how to remove the doubt.
"""

from itertools import pairwise

from monitor.tables.cells import is_absent, key, quoted, words
from monitor.tables.dates import date_readings
from monitor.tables.numbers import number_readings


def _vocabulary(text: str) -> frozenset[str]:
    return frozenset(text.split())


# English, Spanish, French, Portuguese, German, and the codes of ISO 20022.
GONE = _vocabulary(
    """paid sent transferred settled complete completed executed processed booked cleared done ok
    success successful succeeded posted pagado pagada enviado enviada ejecutado ejecutada
    completado exitoso paye execute executee effectue envoye pago bezahlt ausgefuhrt acsc
    accc"""
)
_NOT_GONE = _vocabulary(
    """rejected reject rejection declined denied refused failed fail failure unsuccessful returned
    refund refunded reversed reversal recalled bounced cancelled canceled void voided stopped
    blocked suspended expired pending awaiting queued scheduled draft unpaid unsent insufficient
    invalid partial partially error rechazado rechazada devuelto devuelta fallido fallida anulado
    anulada pendiente rejete rejetee refuse refusee echec echoue annule annulee retourne impaye
    attente rejeitado recusado devolvido pendente abgelehnt storniert fehlgeschlagen rjct pdng
    canc blck"""
)
_NEGATIONS = _vocabulary("not no non nao nicht never be")  # "be", as in "to be paid"
# These say so only as the whole of a cell: a "credit transfer" is an ordinary payment.
_NO = _vocabulary("no n false non nao nein falso faux notyet")
_WAITING = _vocabulary("hold onhold held processing inprogress inprocess submitted return")
_CREDIT = _vocabulary("cr crdt credit credito")
_YES = _vocabulary("yes y true x 1 si oui sim ja")
_FILLERS = _vocabulary("payment transfer transaction successfully is was")
_STATUS = _vocabulary("status estatus estado statut etat result resultado resultat")
# A column with one of these in its name is about something other than the sum that went.
_ASIDES = _vocabulary(
    """fee fees charge charges commission comision frais tax balance saldo solde rate equivalent
    minor country pais pays urgent priority backdated"""
)
_PLACEHOLDERS = _vocabulary("tbd tba tbc todo unknown missing")


def is_aside(column: str) -> bool:
    return not _ASIDES.isdisjoint(words(column))


def names_money_back(column: str) -> bool:
    """Such as "Rejected", "Amount returned" or "Credit", but not "Credit account"."""
    heading = set(words(column)) - {"amount", "monto", "importe", "montant"}
    return _says_not_gone(column) or (bool(heading) and heading <= _CREDIT)


def is_placeholder(reference: str) -> bool:
    """Such as "pending", "TBD", "0" or a spreadsheet's "#REF!"."""
    text = key(reference)
    is_error = reference.startswith("#") and reference.endswith(("!", "?"))
    is_empty = not text.strip("0x") or text in _PLACEHOLDERS | _NO | _WAITING
    return is_error or is_empty or reference.startswith("=") or _says_not_gone(reference)


def doubts_in(column: str, texts: list[str]) -> dict[int, str]:
    """What is wrong with each row that this column puts in doubt."""
    if _is_status(column, texts):
        return {
            row: f"its status is {quoted(text)}, under {quoted(column)}. Remove the row, or if the "
            'money has gone, write "paid".'
            for row, text in enumerate(texts)
            if not (_says_gone(text) or key(text) in _YES or date_readings(text))
        }
    return {
        row: f"{quoted(text)} under {quoted(column)} suggests that the money did not go. Remove "
        "the row, or if the money has gone, remove that column."
        for row, text in enumerate(texts)
        if not is_absent(text) and _is_doubtful(column, text)
    }


def _is_status(column: str, texts: list[str]) -> bool:
    """By its name, such as "Status code" or "Paid?", or because some row says "paid" in it."""
    heading = set(words(column)) - _FILLERS
    if is_aside(column) or names_money_back(column):
        return False
    if _says_gone(column) or (heading and heading <= _STATUS):
        return True
    if heading & _STATUS:  # A "Status reason" is empty where all went well.
        return not any(map(is_absent, texts))
    return any(_says_gone(text) and key(text) != "ok" for text in texts)


def _is_doubtful(column: str, text: str) -> bool:
    if names_money_back(column) and not is_aside(column):  # Only a denial is harmless there.
        return key(text) not in _NO and set(number_readings(text).values()) != {0}
    if _says_not_gone(text):
        return True
    if key(text) == "c":
        return key(column) in ("dc", "cd", "drcr", "crdr", "debitcredit", "creditdebit")
    return key(text) in _NO | _WAITING | _CREDIT and not is_aside(column)


def _says_gone(text: str) -> bool:
    said = set(words(text)) - _FILLERS
    return bool(said) and said <= GONE


def _says_not_gone(text: str) -> bool:
    said = words(text)
    is_denied = any(first in _NEGATIONS and then in GONE for first, then in pairwise(said))
    return is_denied or not _NOT_GONE.isdisjoint(said)
