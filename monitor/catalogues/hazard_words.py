"""The words that lists of losses use for hazards."""

import re
from functools import lru_cache

from monitor.tables.cells import words


def _any_of(spellings: str) -> str:
    """Words in other scripts, as `words` leaves them."""
    return "|".join(" ".join(words(spelling)) for spelling in spellings.split())


_DROUGHT = (
    r"drought|dry spell|sequia|\bsecas?\b|estiagem|secheresse|siccita|\bdurre\b|kekeringan|han han|"
    + _any_of("засуха 干旱 가뭄")
)

# Patterns are matched without capitals or accents. The first that matches wins, so that a hail
# storm is not a storm, a flood from melting snow is a flood, and "rain and wind" is rain.
_FAMILIES = (
    (
        "flood",
        r"flood|\bin+[uo]n?d[ae]|inund|inond|enchente|\bcheias?\b|enxurrada|alagament|riada|avenida"
        r"|crecida|creciente|desbord|transbord|debordement|anegam|anegac|\bcrue|ruissellement"
        r"|alluvion|allagament|esondazion|hochwasser|uberschwemm|uberflut|sturzflut|overstroming"
        r"|powodz|povod[ne]|poplav|arviz|\btask[i\u0131]n|^sel\b|su bask|banjir|\bbaha\b"
        r"|mafuriko|^lu\b|\blut\b|\bngap\b|\bmua lu\b|waterlog|water log|\bglof\b|"
        + _any_of("наводнен паводок паводк половодье подтоплен повінь πλημμύρ فيضان سيول سیل")
        + "|"
        + _any_of("बाढ़ बाढी বন্যা น้ำท่วม อุทกภัย 洪 水害 水灾 水災 涝 浸水 氾濫 홍수 침수"),
    ),
    (
        "other",
        r"hail|grani[zs]|grele|snow(?! ?melt)|nevada|\bsand(?!y)|\bdust|electri|lightning|drought"
        r"|quake|sismo|tsunami|volcan|fire|incendio|epidemi|landslide|mudslide|deslizamiento"
        r"|sequia|heat|cold(?! front)|\bice storm|geomagnetic|\bmua đa\b",
    ),
    (
        "storm",
        r"storm|cyclon|ciclon|hurricane|huracan|ouragan|typhoon|tormenta|tempe[st]|^tropical"
        r"|furacao|\btufao|\btifon|\btyphon|\borages?\b|siklon|\bbadai\b|\bbagyo\b|^bao\b|"
        + _any_of("台风 颱風 台風 태풍"),
    ),
    # A loss put down to rain is what a flood cover is for.
    (
        "flood",
        r"\brain|lluvia|pluie|chuva|aguacero|cloud ?burst|downpour|starkregen|\bhujan\b|^mua lon|"
        + _any_of("暴雨 豪雨 大雨 호우")
        + r"|^((river|riverine|fluvial|pluvial|flash|coastal|surface water) ?)+$",
    ),
    (
        "other",
        rf"{_DROUGHT}|desabastecimiento"
        r"|incendi|\bfeux?\b|\bwaldbrand|kebakaran|karhutla|\bquema\b|explos|\barson"
        r"|seism|terremoto|erdbeben|gempa|erup[ct]|erups|letusan|vulca|tornado|\btornade"
        r"|\bwinds?\b|\bgale\b|vendava|\bvientos?\b|\bvents?\b|puting beliung|angin"
        r"|frost|freez|helada|geada|blizzard|avalanch|\bneige|\bfog\b|temperature"
        r"|on?[dl]a de (frio|calor)|canicule|erosi|erosao|abrasi|subsidence|rock ?(fall|slide)"
        r"|land sli|landslip|mass movement|debris flow|deslizamento|derrumbe|(en|de) mass?a\b"
        r"|de terrain|eboulement|longsor|sat lo|accident|acidente|\bcrash|naufrag|derail"
        r"|structur(e|al) collapse|collapse (industrial|miscel)|colapso estructural|^colapso$"
        r"|\bspill|\bleak|derrame|contamina|pollution|poison|intoxica|toxic|chemical|biologic"
        r"|pandemi|disease|doenca|cholera|plague|\bplaga|\bpests?\b|infestation|locust|epizoot"
        r"|animal attack|snake|terroris|conflict|\briot|"
        + _any_of("землетрясен пожар оползень زلزال 地震 火灾 火災 滑坡 지진 산불"),
    ),
)
_PATTERNS = [(family, re.compile(pattern)) for family, pattern in _FAMILIES]


@lru_cache(maxsize=100_000)
def family_of(text: str) -> str | None:
    """One of "flood", "storm" and "other", or None for words that are not understood."""
    phrase = " ".join(words(text[:1000]))
    return next((family for family, pattern in _PATTERNS if pattern.search(phrase)), None)


def is_drought(text: str) -> bool:
    return bool(re.search(_DROUGHT, " ".join(words(text[:1000]))))
