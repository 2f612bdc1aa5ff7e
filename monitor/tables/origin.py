"""Where a table came from, for messages that say where the fault is and how to mend it."""

from dataclasses import dataclass

from monitor.errors import InputError


@dataclass(frozen=True)
class Origin:
    name: str
    where: str | None

    def place(self, number: int) -> str:
        return f"{self.name}, row {number}"

    def fix(self, setting: str, *values: str) -> str:
        """A sentence that names a setting, or its flag when the table came by the command line."""
        choices = " or ".join(f'"{value}"' for value in values)
        if self.where is None:
            return f"Give --{setting.replace('_', '-')} {choices}."
        return f"Set {setting} = {choices} under [{self.where}]."

    def too_large(self, limit: str) -> InputError:
        return InputError(
            f"{self.name} is too large: the limit is {limit}.\n"
            "Remove the rows and columns that are not needed, or split the file."
        )
