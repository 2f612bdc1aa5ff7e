"""The Jamaican floods of Figueiredo, Martina, Stephenson and Youngman (2018), Table I.

"A probabilistic paradigm for the parametric insurance of natural hazards", Risk Analysis 38(11).
"""

from datetime import date

# The span that the paper studies.
FIRST_DAY, LAST_DAY = date(1998, 1, 1), date(2016, 1, 31)

FLOODS = (
    (date(2001, 10, 29), date(2001, 11, 5)),
    (date(2002, 5, 23), date(2002, 6, 2)),
    (date(2002, 9, 18), date(2002, 9, 20)),
    (date(2002, 9, 28), date(2002, 9, 30)),
    (date(2004, 8, 11), date(2004, 8, 13)),
    (date(2004, 9, 10), date(2004, 9, 12)),
    (date(2005, 7, 7), date(2005, 7, 9)),
    (date(2005, 7, 16), date(2005, 7, 18)),
    (date(2005, 10, 16), date(2005, 10, 21)),
    (date(2006, 11, 23), date(2006, 11, 24)),
    (date(2007, 8, 19), date(2007, 8, 20)),
    (date(2007, 10, 29), date(2007, 11, 4)),
    (date(2008, 8, 28), date(2008, 8, 29)),
    (date(2010, 9, 29), date(2010, 9, 30)),
    (date(2012, 10, 24), date(2012, 10, 24)),
)
