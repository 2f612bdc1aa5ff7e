"""Actuarial methods on plain arrays. The names below are the public API: see docs/risk.md."""

from monitor.pricing.burn import burn_cost
from monitor.pricing.capital import capital_needed
from monitor.pricing.curves import damage_at, risk_premium
from monitor.pricing.design import design_payouts
from monitor.pricing.dykes import Portfolio
from monitor.pricing.experience import actual_against_expected
from monitor.pricing.exploration import explore
from monitor.pricing.fitting import fit_distribution, fit_gev
from monitor.pricing.frequency import flood_severity, frequency_premium
from monitor.pricing.layers import Layer
from monitor.pricing.measures import tail_value_at_risk, value_at_risk
from monitor.pricing.premiums import PremiumRule, Tariff, community_discount
from monitor.pricing.ranking import goodness_of_fit, rank_distributions
from monitor.pricing.ruin import YearlyLoss, ruin_probabilities
from monitor.pricing.tails import return_levels
from monitor.pricing.zones import DesignRules

__all__ = [
    "DesignRules",
    "Layer",
    "Portfolio",
    "PremiumRule",
    "Tariff",
    "YearlyLoss",
    "actual_against_expected",
    "burn_cost",
    "capital_needed",
    "community_discount",
    "damage_at",
    "design_payouts",
    "explore",
    "fit_distribution",
    "fit_gev",
    "flood_severity",
    "frequency_premium",
    "goodness_of_fit",
    "rank_distributions",
    "return_levels",
    "risk_premium",
    "ruin_probabilities",
    "tail_value_at_risk",
    "value_at_risk",
]
