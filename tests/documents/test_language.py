"""The catalogues that we ship, and those that users add."""

from datetime import date

import pytest
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po

from monitor.documents.language import OURS, TEMPLATE, Language
from monitor.errors import InputError

DAY = date(2030, 6, 5)
WAITING = "As of {day}, no transfer is recorded."


def texts(path):
    with path.open("rb") as file:
        return {message.id for message in read_po(file)} - {""}


def add(folder, language, translation, encoding="utf-8", newline="\n"):
    """As a user would: a copy of the template, with one text translated."""
    blank = f'msgid "{WAITING}"\nmsgstr ""'
    text = TEMPLATE.read_text("utf-8").replace(blank, f'{blank[:-2]}"{translation}"')
    (folder / f"{language}.po").write_text(text, encoding, newline=newline)


def test_the_template_has_the_texts_of_the_source_and_our_catalogues_have_them_all(tmp_path):
    found = extract_from_dir(OURS.parent, [("**.py", "python"), ("**.html", "jinja2")])
    assert texts(TEMPLATE) == {message for _, _, message, *_ in found}
    for language in ("es", "fr"):
        assert texts(OURS / f"{language}.po") == texts(TEMPLATE)
        assert Language(language, tmp_path).warnings == []


@pytest.mark.parametrize("saved", [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n")])
def test_a_user_adds_a_language_and_is_told_what_it_lacks(tmp_path, saved):
    add(tmp_path, "pt", "Até {day}, não há transferência.", *saved)
    language = Language("pt-BR", tmp_path)
    said = language.gettext(WAITING, day=language.day(DAY))
    assert said == "Até 5 de junho de 2030, não há transferência."
    assert (language.gettext("Insured"), language.number(1234.5)) == ("Insured", "1.234,5")
    assert "has no translation" in language.warnings[0]


def test_a_language_with_no_known_forms_gets_dates_that_cannot_be_misread(tmp_path):
    add(tmp_path, "tet", "{day}")
    language = Language("tet", tmp_path)
    assert language.day(DAY) == "2030-06-05"
    assert "dates are year-month-day" in language.warnings[-1]


@pytest.mark.parametrize("translation", ["Até hoje.", "{dia}", "{day", "{day.year}", "{day:>9}"])
def test_a_translation_that_changes_a_placeholder_is_refused(tmp_path, translation):
    add(tmp_path, "pt", translation)
    with pytest.raises(InputError, match=r"pt\.po, line \d+: .* must have \{day\}"):
        Language("pt", tmp_path)


@pytest.mark.parametrize(
    ("tag", "content", "complaint"),
    [
        ("de", b"", r"Choose from en, es, fr, pt, or copy .*notice\.pot to .*de\.po"),
        ("Spanish", b"", "give a code such as"),
        ("pt", b"english,portuguese\n", "is not a gettext catalogue"),
        ("pt", b'msgid "Due"\nmsgstr "\xe0 pagar"\n', "Save it as UTF-8"),
    ],
)
def test_a_wrong_language_or_file_says_what_to_do(tmp_path, tag, content, complaint):
    (tmp_path / "pt.po").write_bytes(content)
    with pytest.raises(InputError, match=complaint):
        Language(tag, tmp_path)
