"""Settings that settle what a user's table leaves ambiguous."""

import codecs
from typing import Literal

from pydantic import field_validator

from monitor.config.section import Section

_DELIMITERS = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}


class TableSettings(Section):
    """Each is worked out from the file when it is left out."""

    encoding: str | None = None
    delimiter: str | None = None
    decimal: Literal[".", ","] | None = None
    date_order: Literal["dmy", "mdy"] | None = None
    sheet: str | None = None

    @field_validator("encoding")
    @classmethod
    def _known_encoding(cls, name: str | None) -> str | None:
        if name is None:
            return None
        try:
            "a".encode(name)
        except (LookupError, ValueError):
            raise ValueError('this is not a text encoding. Try "utf-8" or "cp1252".') from None
        return codecs.lookup(name).name

    @field_validator("delimiter")
    @classmethod
    def _one_character(cls, text: str | None) -> str | None:
        if text is None:
            return None
        mark = _DELIMITERS.get(text.lower(), text)
        if len(mark) != 1 or mark.isalnum() or mark in '"\r\n':
            raise ValueError('give the one mark between columns: ",", ";", "|", "tab" or "space".')
        return mark

    @field_validator("date_order", mode="before")
    @classmethod
    def _any_case(cls, value: object) -> object:
        return value.strip().lower() if isinstance(value, str) else value

    @field_validator("sheet", mode="before")
    @classmethod
    def _named_after_a_year(cls, value: object) -> object:
        return str(value) if type(value) is int else value
