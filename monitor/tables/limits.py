"""Sizes past which a table is refused. All of EM-DAT is about 1.3 million cells."""

FILE_MB = 200
UNPACKED_WORKBOOK_MB = 500
CELLS = 50_000_000
