"""A monthly f-chart design as cell formulas. It follows xlsolar.methods.fchart for a liquid system."""

from __future__ import annotations

from xlsolar.base import units as u
from xlsolar.base.constants import DAYS_IN_MONTH, MONTHS
from xlsolar.methods.fchart.correlation import X_LIMIT, Y_LIMIT
from xlsolar.plant.collector import SECANT_RISE

from ...layout import Field, Figures, Table
from ...layout import style as s
from ...layout.hidden_sheet import UNITS_NAME as UNITS
from .inputs import IS_US, in_si

_LEAST_LOAD = 0.001  # a month with less has no X or Y
_PUMP_HOURS_A_DAY = 7.5  # as xlsolar.methods.fchart estimates
_AIR = "[climate.temp_mean:]"
_HEAT_FAULTS = "check_heat&check_rating&check_climate"
_MONTH = Field("month", values=MONTHS)


def _checked(formula: str, *faults: str) -> str:
    """An error while there are faults. In a program with no LAMBDA, any edit then clears the stored value."""
    return f'=IF({"&".join(faults)}="",{formula},NA())'


def _on_plane(iam_b0: str) -> str:
    return (
        f"=MONTH_RADIATION([number],latitude,[climate.ghi],[climate.dhi],tilt,azimuth,albedo,sky_model,{iam_b0},"
        f"{UNITS})"
    )


def _given_or(column: str, estimate: str) -> str:
    return f"=IF(ISBLANK([climate.{column}]),{estimate},[climate.{column}])"


SUN = Table(
    "sun",
    "Sun and temperatures",
    [
        _MONTH,
        Field("number", "Number", format=s.WHOLE, values=range(1, 13)),
        Field("days", "Days", format=s.WHOLE, values=DAYS_IN_MONTH.tolist()),
        Field(
            "top",
            "Above the atmosphere",
            u.DAILY_IRRADIATION,
            formula=f"=MONTH_EXTRATERRESTRIAL([number],latitude,{UNITS})",
        ),
        Field(
            "clearness",
            "Clearness",
            u.NONE,
            formula=f'=IF({in_si("[top]", u.DAILY_IRRADIATION)}>0.5,[climate.ghi]/[top],"")',
        ),
        Field("plane", "On the collectors", u.DAILY_IRRADIATION, formula=_on_plane("0")),
        Field("passed", "Less the angle loss", u.DAILY_IRRADIATION, formula=_on_plane("iam_b0")),
        Field(
            "incidence",
            "Incidence\nratio",
            u.NONE,
            s.THOUSANDTHS,
            formula="=IF([plane]>0,[passed]/[plane],1)",
        ),
        Field(
            "mains",
            "Mains",
            u.TEMPERATURE,
            formula=_given_or("mains", f"MONTH_MAINS([number],latitude,{_AIR},{UNITS})"),
        ),
        Field(
            "estimate",
            "Degree-days, estimated",
            u.DEGREE_DAYS,
            formula=f"=MONTH_DEGREE_DAYS([number],{_AIR},,{UNITS})",
        ),
        Field(
            "degree_days", "Degree-days, used", u.DEGREE_DAYS, formula=_given_or("degree_days", "[estimate]")
        ),
    ],
)

RATING = Figures(
    "rating",
    "The rating, referred to the tank",
    [
        Field(
            "factor",
            "Flow and exchanger factor",
            format=s.THOUSANDTHS,
            formula=_checked(
                "IF(ISNUMBER(fr_ta),"
                f"LOOP_FACTOR(fr_ul,hx_effectiveness,test_flow,,,{UNITS}),"
                f'LOOP_FACTOR(a1_,hx_effectiveness,test_flow,"mean",a2_,{UNITS}))',
                _HEAT_FAULTS,
            ),
        ),
        Field("intercept", "Intercept", format=s.THOUSANDTHS, formula="=rating_factor*MAX(fr_ta,eta0_b)"),
        Field(
            "slope",
            "Slope",
            u.U_VALUE,
            formula=f"=rating_factor*(fr_ul+a1_+a2_*{SECANT_RISE:g}*IF({IS_US},1.8,1))",
        ),
    ],
)


def _summed(key: str, formula: str) -> Field:
    return Field(key, formula=formula, total=f"=SUM([{key}:])")


def _if_load(formula: str) -> str:
    return f'=IF([load]<{_LEAST_LOAD},"",{formula})'


MONTHLY = Table(
    "monthly",
    "Month by month",
    [
        _MONTH,
        Field(
            "radiation",
            "Sun on the collectors",
            u.DAILY_IRRADIATION,
            formula="=[sun.plane]",
            total="=SUMPRODUCT([radiation:],[sun.days:])/365",
        ),
        _summed(
            "hot_water_load",
            f"=HOT_WATER_HEAT(hot_water_per_day,[sun.mains],hot_water_temp,[sun.days],{UNITS})",
        ),
        _summed(
            "space_load",
            f"=IF(ISBLANK(building_ua),0,DEGREE_DAY_LOAD(building_ua,[sun.degree_days],,,,{UNITS}))",
        ),
        _summed("load", _checked("[hot_water_load]+[space_load]", _HEAT_FAULTS)),
        Field(
            "x",
            "X",
            formula=_if_load(
                "MONTH_X([load],[climate.temp_mean],[sun.days],collector_area,tank_volume,rating_slope,"
                f'IF([monthly.space_load.total]>0,"",[sun.mains]),hot_water_temp,{UNITS})'
            ),
        ),
        Field(
            "y",
            "Y",
            formula=_if_load(
                f"MONTH_Y([load],[radiation],[sun.days],collector_area,rating_intercept,[sun.incidence],{UNITS})"
            ),
        ),
        Field(
            "solar_fraction",
            formula=_if_load("FCHART([x],[y])"),
            total="=[monthly.solar.total]/[monthly.load.total]",
        ),
        _summed("solar", '=IF([solar_fraction]="",0,[solar_fraction]*[load])'),
        _summed("auxiliary", "=[load]-[solar]"),
        Field(
            "outside",
            "Outside the fit",
            format=s.TEXT,
            formula=f'=IF(COUNT([x],[y])<2,"",IF([x]>{X_LIMIT:g},"X > {X_LIMIT:g}",'
            f'IF([y]>{Y_LIMIT:g},"Y > {Y_LIMIT:g}",IF([y]<[x]/12,"Y < X/12",""))))',
        ),
    ],
    total="Year",
)

_PUMP_POWER = f"IF(ISBLANK(pump_power),20+4*{in_si('collector_area', u.AREA)},pump_power)"

YEAR = Figures(
    "year",
    "The year",
    [
        *(
            Field(key, formula=f"=[monthly.{key}.total]")
            for key in ("solar_fraction", "load", "solar", "auxiliary")
        ),
        Field("fuel_saved", formula=_checked("year_solar/backup_efficiency", "check_money")),
        Field(
            "pump_energy",
            formula=_checked(
                f"{_PUMP_POWER}*{_PUMP_HOURS_A_DAY}/1000"
                '*SUMPRODUCT([sun.days:],--([monthly.y:]<>""),--([monthly.y:]>0))',
                "check_money",
            ),
        ),
    ],
)

MONEY = Figures(
    "money",
    "Money",
    [
        Field(
            "installed_cost",
            formula=_checked(
                "IF(collector_area=0,0,fixed_cost+cost_per_area*collector_area+cost_per_volume*tank_volume)",
                _HEAT_FAULTS,
                "check_money",
            ),
        ),
        Field("first_year_saving", formula=f"={in_si('year_fuel_saved', u.ENERGY)}*fuel_price"),
        Field("pump_cost", formula="=year_pump_energy*electricity_price"),
        Field("upkeep", "Upkeep, a year", u.MONEY, formula="=upkeep_rate*money_installed_cost"),
        Field(
            "before_running",
            "NPV before running costs",
            u.MONEY,
            formula="=NPV_SOLAR(money_installed_cost,money_first_year_saving,years,discount_rate,fuel_escalation)",
        ),
        Field(
            "running",
            "Running costs, present value",
            u.MONEY,
            formula="=money_pump_cost*SOLAR_PWF(years,discount_rate,electricity_escalation)"
            "+money_upkeep*SOLAR_PWF(years,discount_rate)",
        ),
        Field("npv", formula=_checked("money_before_running-money_running", _HEAT_FAULTS, "check_money")),
    ],
)
