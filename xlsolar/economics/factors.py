"""The textbook's closed forms. They take numbers or arrays."""

import numpy as np

from ..base.types import Numeric


def present_worth_factor(years: Numeric, escalation: Numeric, discount_rate: Numeric) -> Numeric:
    """Present worth of payments at each year's end, the first being 1.

    PWF = Σ (1 + e)^(k − 1) / (1 + d)^k for k = 1 to n, which is n / (1 + d) when e = d.

    Parameters
    ----------
    years : float or array
        Number of payments [yr], 0 or more.
    escalation, discount_rate : float or array
        Yearly rates [-], each above −1.

    Returns
    -------
    float or array
        The factor [-].

    References
    ----------
    Kalogirou, Solar Energy Engineering, Academic Press, chapter 12.

    Examples
    --------
    >>> round(float(present_worth_factor(10, 0.03, 0.10)), 5)
    6.88374
    """
    # In logarithms, so that nearly equal rates lose no digits.
    step = np.log1p(escalation) - np.log1p(discount_rate)
    level = step == 0
    total = np.where(level, years, np.expm1(years * step) / np.expm1(np.where(level, 1.0, step)))
    return total / (1 + np.asarray(discount_rate))


def capital_recovery_factor(rate: Numeric, years: Numeric) -> Numeric:
    """The level payment at each year's end that repays a loan of 1.

    CRF = r / (1 − (1 + r)^−n), which is 1 / n when r = 0.

    Parameters
    ----------
    rate : float or array
        Yearly interest [-], above −1.
    years : float or array
        Number of payments [yr], above 0.

    Returns
    -------
    float or array
        The payment [1/yr].

    References
    ----------
    Kalogirou, Solar Energy Engineering, Academic Press, chapter 12.

    Examples
    --------
    >>> round(float(capital_recovery_factor(0.13, 20)), 6)
    0.142354
    """
    return 1 / present_worth_factor(years, 0.0, rate)
