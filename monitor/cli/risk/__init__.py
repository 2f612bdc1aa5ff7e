"""`monitor risk`: actuarial methods on the user's own tables."""

import click

from monitor.cli.risk import covers, dykes, examples, premiums, samples


@click.group(
    commands=[
        examples.examples,
        premiums.burn,
        premiums.capital,
        premiums.experience,
        premiums.tariff,
        covers.frequency,
        covers.curve,
        covers.layer,
        samples.explore,
        samples.fit,
        samples.levels,
        samples.gev,
        dykes.dyke,
        dykes.ruin,
    ]
)
def risk() -> None:
    """Premiums, tails, dykes and ruin from your own tables (CSV or xlsx).

    Each command's --help shows an example. To get the examples' tables, run:

    \b
      monitor risk examples
    """
