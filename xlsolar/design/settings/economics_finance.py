"""Loans, taxes and incentives."""

from ...base import units as u
from ..kinds import Choice, Flag, Number
from .economics import HIGHEST_RATE


def _share(name: str, meaning: str, high: float = 1.0) -> Number:
    return Number(name, meaning, unit=u.FRACTION, low=0, high=high, default=0.0)


def _incentive(name: str, what: str) -> tuple[Number, Number]:
    return (
        _share(name, f"{what}, as a share of the installed cost. It arrives at the end of year 1."),
        Number(f"{name}_cap", f"The most that {name} can come to.", unit=u.MONEY, low=0, if_blank="no cap"),
    )


SETTINGS = (
    Number(
        "loan_rate",
        "Yearly interest on a loan, repaid in equal yearly payments.",
        unit=u.FRACTION,
        low=0,
        high=HIGHEST_RATE,
        usual=(0, 0.25),
        if_blank="paid in cash",
    ),
    Number(
        "loan_years",
        "Term of the loan.",
        label="Loan term",
        unit=u.YEARS,
        low=1,
        high=100,
        whole=True,
        if_blank="the plant's life",
    ),
    Number(
        "down_payment",
        "Share of the installed cost paid in cash.",
        unit=u.FRACTION,
        low=0,
        high=1,
        if_blank="none with a loan, all without",
    ),
    Flag(
        "repay_loan_at_end",
        "Whether a loan that outlasts the plant is paid off in its last year. Textbook P2 drops the debt.",
        default=True,
    ),
    Choice(
        "capital_timing",
        "When the cash payment and sales tax fall: at time zero, or at the end of year 1.",
        options=("time_zero", "year_1"),
        default="time_zero",
    ),
    *_incentive("federal_credit", "Federal tax credit"),
    *_incentive("state_credit", "State tax credit"),
    *_incentive("utility_rebate", "Utility rebate"),
    Number(
        "grant",
        "A fixed sum received at the end of year 1. All incentives together stop at the installed cost.",
        unit=u.MONEY,
        low=0,
        default=0.0,
    ),
    _share(
        "income_tax_rate",
        "Marginal federal income tax. Loan interest and property tax are deducted at it.",
        0.9,
    ),
    _share("state_tax_rate", "Marginal state income tax, itself deducted from federal taxable income.", 0.5),
    _share("sales_tax", "Sales tax on the plant. It is paid in cash and earns no credit.", 0.5),
    _share("fuel_sales_tax", "Sales tax on the backup fuel, if its price leaves that out.", 0.5),
    Number(
        "electricity_sales_tax",
        "Sales tax on the pump's electricity, if its price leaves that out.",
        unit=u.FRACTION,
        low=0,
        high=0.5,
        if_blank="fuel_sales_tax if the backup is electric, else none",
    ),
    _share("property_tax", "Yearly property tax, as a share of the installed cost.", 0.2),
    Flag(
        "business",
        "Whether the owner is a business: savings are taxed, running costs and depreciation deducted.",
        default=False,
    ),
    Number(
        "depreciation_years",
        "Years over which a business writes the plant off, in equal parts.",
        unit=u.YEARS,
        low=1,
        high=100,
        whole=True,
        if_blank="the plant's life",
    ),
)
