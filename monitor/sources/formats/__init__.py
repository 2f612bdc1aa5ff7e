"""Decoders that the files source and the providers share.

They raise `content.Unreadable` or `grid.WrongGrid` with a clause such as "it is empty", to which
the caller adds the address.
"""
