import pickle
import re
from datetime import date

import pytest

from xlsolar import Design, InputError
from xlsolar.base.units import convert
from xlsolar.design.settings import GROUPS, SETTINGS


@pytest.mark.parametrize(
    ("name", "typed", "si"),
    [
        ("collector_area", "64 ft2", 5.94579),
        ("collector_area", "64 sq. ft", 5.94579),
        ("collector_area", " 6,5\u00a0m² ", 6.5),
        ("collector_area", "1.234,5", 1234.5),
        ("collector_area", "1,234.5", 1234.5),
        ("collector_area", "1 234", 1234),
        ("collector_area", [[6]], 6),
        ("tank_volume", "80 GAL", 302.833),
        ("tank_volume", "80 US gallons", 302.833),
        ("tank_volume", "80 imp gal", 363.687),
        ("tank_volume", "0.3 m^3", 300),
        ("hot_water_per_day", "80 gal", 302.833),
        ("hot_water_per_day", "80 gallons per day", 302.833),
        ("hot_water_per_day", "200 l/d", 200),
        ("hot_water_temp", "120 F", 48.8889),
        ("hot_water_temp", "120 deg F", 48.8889),
        ("hot_water_temp", "55°C", 55),
        ("hot_water_temp", "328.15 K", 55),
        ("controller_on", "18 °F", 10),
        ("tank_ambient_temp", "−5", -5),
        ("tank_ua", "5 Btu/h-F", 2.63764),
        ("fr_ul", "0.7 Btu/(hr·ft²·°F)", 3.97478),
        ("fr_ul", "4 W/m2/K", 4),
        ("test_flow", "72 kg/h m2", 0.02),
        ("hx_effectiveness", "75 %", 0.75),
        ("tilt", "35°", 35),
        ("mains_temp", "50 F", (10,)),
        ("albedo", "0,3", (0.3,)),
        ("mains_temp", "1; 2; 3; 4; 5; 6; 7; 8; 9; 10; 11; 12", tuple(range(1, 13))),
        ("mains_temp", [[month] for month in range(1, 13)], tuple(range(1, 13))),
    ],
)
def test_values_as_people_type_them(name, typed, si):
    assert getattr(Design({name: typed}), name) == pytest.approx(si, rel=1e-5)


@pytest.mark.parametrize(
    ("name", "typed", "message"),
    [
        ("tank_volume", "1,200", "could mean 1200 or 1.200"),
        ("tank_volume", "3 m2", "m2 does not convert to L"),
        ("tank_volume", "3 buckets", '"buckets" is not a unit'),
        ("tank_volume", "big", "not a number"),
        ("tank_volume", True, "TRUE: that is not a number"),
        ("tank_volume", date(2020, 1, 2), "not a number"),
        ("tank_volume", "#REF!", "its cell shows an error"),
        ("tank_volume", float("inf"), "tank_volume is inf"),
        ("tank_volume", 0, "above 0"),
        ("tank_nodes", 2.5, "a whole number"),
        ("tilt", "30%", "does not convert"),
        ("tilt", "30-40", "tilt is"),
        ("azimuth", -90, "compass bearing"),
        ("emitter_capacity", "30 MBtu/h", "a thousand or a million"),
        ("mains_temp", [10] * 11, "it has 11 values"),
        ("mains_temp", [10] * 5 + [None] + [10] * 6, "value 6 is blank"),
        ("sky_model", "klucher", "one of isotropic, hdkr, perez"),
        ("outdoor_reset", "perhaps", "yes or no"),
    ],
)
def test_bad_values_are_named(name, typed, message):
    with pytest.raises(InputError, match=re.escape(message)) as caught:
        Design({name: typed})
    assert caught.value.name == name


def test_us_units_read_bare_numbers_and_word_the_limits():
    design = Design(hot_water_temp=131, controller_on=9, tank_volume="300 L", units="us")
    assert (design.hot_water_temp, design.controller_on, design.tank_volume) == (55, 5, 300)
    assert (
        design.replace(hot_water_temp=140).hot_water_temp
        == design.replace_si(hot_water_temp=60).hot_water_temp
    )
    with pytest.raises(InputError, match=r"from 68 to 210\.2 °F"):
        design.replace(hot_water_temp=55)


def test_all_faults_come_at_once_and_survive_pickling():
    with pytest.raises(InputError) as caught:
        Design(tilt=100, fr_ta=2, colour="red")
    assert {fault.name for fault in pickle.loads(pickle.dumps(caught.value)).faults} == {
        "tilt",
        "fr_ta",
        "colour",
    }


def test_a_choice_implies_defaults_that_given_values_override():
    assert Design(backup_fuel="Gas").backup_efficiency == 0.8
    assert Design(backup_fuel="gas", backup_efficiency=0.6).backup_efficiency == 0.6
    assert Design(backup_fuel="gas").replace(backup_fuel=None).backup_efficiency == 1


def test_a_design_is_frozen_and_a_cache_key_cannot_be_outgrown():
    design = Design({"Collector Area": 6, "TILT": 30})
    assert pickle.loads(pickle.dumps(design)) == design
    with pytest.raises(AttributeError):
        design.tilt = 40
    assert design.only("plane") == design.replace(collector_area=7).only("plane")
    with pytest.raises(AttributeError, match="outside the groups"):
        _ = design.only("plane").collector_area


def test_the_table_is_sound():
    assert len(SETTINGS) == sum(map(len, GROUPS.values())), "a name is used twice"
    for setting in SETTINGS.values():
        if setting.default is not None:
            assert setting.parse(setting.default) == setting.default
        assert convert(1, setting.unit.label("US"), setting.unit.si) > 0
        for implied in getattr(setting, "implies", {}).values():
            Design(implied)
