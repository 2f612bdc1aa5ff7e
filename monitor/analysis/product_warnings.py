"""What the parties to a cover should know of the rain product that it runs on."""

from datetime import date
from typing import Any

from monitor.settlement import Cover
from monitor.sources.base import Source

_MOVING = 'See "When a product ends" in docs/providers.md.'


def about_the_product(source: Source[Any], cover: Cover, *, local: bool) -> list[str]:
    """Its habits, and whether it lasts as long as the cover. `local` files come when they come."""
    found = [f"{source.name}: {source.remark}"] if source.remark else []
    last = date.max if local else source.span()[1] or date.max
    if cover.settle_on == "final" and cover.end > (source.last_final_day or date.max):
        found.append(
            f"{source.name} has no final rain after {source.last_final_day}, so with settle_on = "
            '"final" later days would never be decided. Settle on "first", or change the product.'
        )
    elif cover.end > last:
        ends = f"{source.name} ends on {last}, so later days would never be decided."
        if source.successor:
            ends += f" Its successor, {source.successor}, needs its own fit and terms. {_MOVING}"
        found.append(ends)
    if source.replaced_from and cover.end >= source.replaced_from:
        found.append(
            f"{source.name} gives {source.product}, which is due to be replaced by "
            f"{source.successor} at any time from {source.replaced_from}, before the cover ends. "
            f"Later days would not be decided until the cover is moved to it. {_MOVING}"
        )
    return found


def about_preliminary_rain(source: Source[Any], cover: Cover) -> list[str]:
    """How the rain that decides differs from the record on which a cover is fitted and priced."""
    if not source.has_preliminary or cover.settle_on == "final":
        return []
    found = [
        f"The cover settles on preliminary rain from {source.name}, but the record on which it is "
        "fitted and priced is final rain. The two differ, so it may pay more or less often than "
        "the record shows. For a daily index, `monitor verify` compares the two."
    ]
    window = f"the correction window of {cover.correction_days} days"
    if cover.end > (source.last_final_day or date.max):
        found.append(
            f"{source.name} has no final rain after {source.last_final_day}, so none will come "
            f"within {window}: preliminary rain alone decides later days."
        )
    elif source.final_delay_days:
        least, most = source.final_delay_days
        allowed = cover.correction_days + source.delay_days
        if most > allowed:
            found.append(
                f"Final rain from {source.name} takes {least} to {most} days, and so "
                f"{'comes' if least > allowed else 'can come'} after {window}, too late to change "
                f'a payout. To count it, set correction_days = {most}, or settle_on = "final".'
            )
    return found
