"""The table of settings. Each module here is one group and lists its rows as ``SETTINGS``."""

from ...base.discovery import submodules
from ...base.errors import InputError, suggest
from ...base.text import key, shown
from ..kinds import Setting

GROUPS: dict[str, tuple[Setting, ...]] = {
    group: tuple(module.SETTINGS) for group, module in submodules(__name__).items()
}
SETTINGS: dict[str, Setting] = {setting.name: setting for rows in GROUPS.values() for setting in rows}
GROUP_OF: dict[str, str] = {setting.name: group for group, rows in GROUPS.items() for setting in rows}


def find_setting(name: object) -> Setting:
    """The setting that a user means by `name`, whatever its case and spacing."""
    setting = (SETTINGS.get(name) or SETTINGS.get(key(name))) if isinstance(name, str) else None
    if setting is None:
        hint = suggest(key(str(name)), SETTINGS) or " SOLAR_SETTINGS() lists them."
        raise InputError(f"{shown(name)} is not the name of a setting.{hint}", str(name))
    return setting
