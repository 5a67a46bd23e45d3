"""Recompute a study, and write each of its results tables with our values in it.

python tests/validation/run.py STUDY --shared DIR --out DIR
"""

import argparse
import sys
from functools import cache
from importlib import import_module
from pathlib import Path

HERE = Path(__file__).resolve().parent
STUDIES = ("havo", "cornell", "seri", "greenbelt", "boleyn")


@cache
def _run_part(module_name, study_dir, weather_dir):
    module = import_module(f"validation.{module_name}")
    return module.run(study_dir, weather_dir) if hasattr(module, "run") else {}


def recompute(study_dir, part=None, weather_dir=None):
    """Our tables by file name, from the modules STUDY.py and STUDY_*.py, or from STUDY_PART.py alone."""
    study = study_dir.name
    names = [f"{study}_{part}"] if part else sorted(path.stem for path in HERE.glob(f"{study}*.py"))
    tables = {}
    for module_name in names:
        for name, frame in _run_part(module_name, study_dir, weather_dir).items():
            if name in tables:  # several parts each fill some of a table's cells
                so_far = tables[name].astype(object)
                frame = so_far.mask(so_far.isna() | (so_far == ""), frame.astype(object))
            tables[name] = frame.copy()
    return tables


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("study", choices=STUDIES)
    parser.add_argument(
        "--shared", type=Path, required=True, help="the folder that holds studies/ and weather/"
    )
    parser.add_argument("--out", type=Path, required=True)
    args = parser.parse_args()
    if not (args.shared / "studies" / args.study).is_dir():
        parser.error(f"{args.shared} has no studies/{args.study}")
    shared = args.shared.resolve()
    tables = recompute(shared / "studies" / args.study, weather_dir=shared / "weather")
    args.out.mkdir(parents=True, exist_ok=True)
    for name, frame in tables.items():
        frame.to_csv(args.out / name, index=False)
        print(args.out / name)


if __name__ == "__main__":
    sys.path[0] = str(HERE.parent)
    main()
