"""`[programmes.NAME.pricing]`: how the expected payout becomes a premium."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from monitor.config.section import Section

_Adjustment = Annotated[float, Field(gt=-1)]
_Share = Annotated[float, Field(ge=0)]


class TariffSettings(Section):
    """The first three scale the risk premium. The other six are shares of the final premium."""

    location: _Adjustment = 0.0
    construction: _Adjustment = 0.0
    risk_reduction: _Adjustment = 0.0
    error: _Share = 0.0
    profit: _Share = 0.0
    reinsurance: _Share = 0.0
    capital: _Share = 0.0
    commission: _Share = 0.0
    administration: _Share = 0.0

    @model_validator(mode="after")
    def _something_is_left_for_payouts(self) -> Self:
        costs = (self.reinsurance, self.capital, self.commission, self.administration)
        total = round(self.error + self.profit + sum(costs), 12)
        if total >= 1:
            raise ValueError(
                f"the loadings take {total * 100:g} % of the premium, which leaves nothing for "
                "payouts. Write each as a share (0.1 for 10 %), and keep their sum under 1."
            )
        return self


class PricingSettings(Section):
    """The premium's method is whichever of `margin`, `deviation_loading` and `tariff` is set."""

    margin: Annotated[float, Field(gt=0)] | None = None
    deviation_loading: _Share | None = None
    tariff: TariffSettings | None = None
    max_undetermined_days: Annotated[int, Field(ge=0, le=364)] = 10

    @model_validator(mode="after")
    def _one_method(self) -> Self:
        methods = ("margin", "deviation_loading", "tariff")
        given = [name for name in methods if getattr(self, name) is not None]
        if len(given) > 1:
            raise ValueError(f"{' and '.join(given)} each set the premium. Keep one of them.")
        return self
