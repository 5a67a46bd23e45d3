"""Money, fuel and CO2, worked out from any method's year."""

from functools import partial

from ...base import units as u
from ..catalogues.fuels import PRICE
from ._quantity import Quantity

Q = partial(Quantity, derive="xlsolar.economics.figures:derive")

_YEARLY = u.Unit("$/yr")
_NEVER = "never pays back in its life"
_TRADE = "kWh of electricity; m³ of gas (US: therms); L of oil or propane (US: gal)"

QUANTITIES = (
    Q("npv", "Net present value", u.MONEY, "Present worth of the solar plant's savings, less its costs."),
    Q(
        "installed_cost",
        "Installed cost",
        u.MONEY,
        "Price of the solar plant, before sales tax and incentives.",
    ),
    Q(
        "first_year_saving",
        "First-year fuel saving",
        u.MONEY,
        "Fuel saved at today's price, before tax and running costs.",
    ),
    Q(
        "pump_cost",
        "Pump electricity cost",
        u.MONEY,
        "A year's pump and controller electricity at today's price.",
    ),
    Q("fuel_cost", "Backup fuel cost", u.MONEY, "A year's backup fuel at today's price."),
    Q(
        "life_cycle_cost",
        "Life-cycle cost",
        u.MONEY,
        "Present worth of plant, upkeep and all fuel over the life.",
    ),
    Q("conventional_cost", "Life-cycle cost without solar", u.MONEY, "life_cycle_cost + npv."),
    Q(
        "cost_of_heat",
        "Cost of solar heat",
        PRICE,
        "The level price per kWh delivered that pays for the plant.",
        no_answer="no solar heat",
    ),
    Q(
        "simple_payback",
        "Simple payback",
        u.YEARS,
        "Years until the net cash flows add up to zero for good. With a loan, they are the owner's own.",
        no_answer=_NEVER,
    ),
    Q(
        "discounted_payback",
        "Discounted payback",
        u.YEARS,
        "The same for their present values.",
        no_answer=_NEVER,
    ),
    Q(
        "rate_of_return",
        "Rate of return",
        u.FRACTION,
        "The discount rate at which the NPV is zero.",
        no_answer="no rate of return",
    ),
    Q(
        "break_even_fuel_price",
        "Break-even fuel price",
        PRICE,
        "Today's fuel price at which the NPV is zero.",
        no_answer="no break-even price",
    ),
    Q(
        "break_even_cost",
        "Break-even installed cost",
        u.MONEY,
        "The installed cost at which the NPV is zero.",
        no_answer="no break-even cost",
    ),
    Q("annualized_fuel_saving", "Annualized fuel saving", _YEARLY, "The fuel saved, as a level yearly sum."),
    Q(
        "annualized_tax_saving",
        "Annualized tax saving",
        _YEARLY,
        "Incentives and deductions, less sales and property tax.",
    ),
    Q("annualized_capital", "Annualized capital cost", _YEARLY, "Cash and loan payments, less salvage."),
    Q("annualized_upkeep", "Annualized upkeep", _YEARLY, "Upkeep and replacements, as a level yearly sum."),
    Q(
        "annualized_pump_cost",
        "Annualized pump cost",
        _YEARLY,
        "Pump and controller electricity, as a level yearly sum.",
    ),
    Q("annualized_saving", "Annualized net saving", _YEARLY, "The NPV, as a level yearly sum."),
    Q("fuel_quantity", "Fuel bought", u.NONE, f"Backup fuel used, as it is sold: {_TRADE}."),
    Q("fuel_quantity_saved", "Fuel not bought", u.NONE, f"Fuel saved, as it is sold: {_TRADE}."),
    Q("co2", "CO2 emitted", u.MASS, "From a year's backup fuel and pump electricity."),
    Q("co2_saved", "CO2 saved", u.MASS, "From a year's fuel saved, less the pump's electricity."),
)
