"""[alerts.NAME]: where alerts go, and which kinds."""

from typing import Self

from pydantic import Field, field_validator, model_validator

from monitor.config.section import AddressSettings, FilePath, Names, suggest

KINDS = (
    "payout",
    "unpaid",
    "watch",
    "undetermined",
    "held",
    "stale",
    "recovered",
    "overturned",
    "joined",
    "disputed",
    "expiring",
    "drift",
    "suspect",
    "voided",
    "restored",
    "overdue",
)
# Each can mean "do not pay", so it goes wherever payouts go, and is tried for as long.
ABOUT_MONEY = ("payout", "voided", "restored")


class AlertTarget(AddressSettings):
    """The address and the secret are read and checked when the channel is opened."""

    secret_env: str | None = None
    secret_file: FilePath | None = None
    kinds: Names = KINDS
    timeout_seconds: float = Field(15, gt=0, le=300)

    def takes(self, kind: str) -> bool:
        """Suspect rain holds a payout too, so whoever takes `held` hears of it."""
        also = "payout" if kind in ABOUT_MONEY else "held" if kind == "suspect" else kind
        return kind in self.kinds or also in self.kinds

    @field_validator("kinds")
    @classmethod
    def _known_kinds(cls, names: tuple[str, ...]) -> tuple[str, ...]:
        kinds = tuple(name.strip().lower() for name in names)
        if not kinds:
            raise ValueError("this target would get nothing. Leave kinds out to get every kind.")
        for kind in kinds:
            if kind not in KINDS:
                raise ValueError(f"{kind} is not a kind of alert. {suggest(kind, list(KINDS))}")
        return kinds

    @model_validator(mode="after")
    def _one_secret(self) -> Self:
        if self.secret_env is not None and self.secret_file is not None:
            raise ValueError("give secret_env or secret_file, not both.")
        return self
