"""What a release promises, read from the installed linkwork: its names, commands and results."""

import csv
import dataclasses
import inspect
import json
import re
from pathlib import Path

import linkwork
from support.commands import invoke

RELEASES = Path(__file__).parents[1] / "release"

# Each is run in a copy of a release's `files` folder. Numbers from PyBullet depend on its step.
JOBS = {
    "check": "check sprung_slider.yaml",
    "check spatial": "check spatial_rocker.yaml",
    "kinematics": "kinematics driven.yaml",
    "kinematics spatial": "kinematics spatial_rocker.yaml",
    "kinematics of a result": "kinematics replay.yaml",
    "run exact": "run driven.yaml --engine exact",
    "run exact free": "run released.yaml --engine exact",
    "run exact spatial": "run spatial_rocker.yaml --engine exact",
    "run exact tuned": "run tuned.yaml --engine exact",
    "run pybullet": "run driven.yaml",
    "run pybullet urdf": "run released.yaml --set crank=30 --urdf generated/sprung_slider.urdf",
    "collide": "collide driven.yaml",
    "build": "build sprung_slider.yaml",
    "build mjcf": "build spatial_rocker.yaml --format mjcf",
    "build sdf": "build spatial_rocker.yaml --format sdf",
    "import": "import generated/sprung_slider.urdf",
    "parts": "parts spatial_rocker.yaml",
    "workspace": "workspace spatial_rocker.yaml --samples 20",
    "synthesize": "synthesize specification.yaml",
    "tune": "tune to_tune.yaml",
    "sweep": "sweep to_sweep.yaml --workers 1",
}


def public_names():
    named = {name: getattr(linkwork, name) for name in linkwork.__all__}
    named |= {f"closed_forms.{x}": getattr(linkwork.closed_forms, x) for x in linkwork.closed_forms.__all__}
    return {name: _class(each) if inspect.isclass(each) else _function(each) for name, each in named.items()}


def commands():
    """From `--help`, by command: how many arguments it needs, and what each flag takes."""
    names = re.findall(r"^  ([a-z]+)  ", invoke("--help").stdout, re.MULTILINE)
    helps = {name: invoke(*name.split(), "--help").stdout for name in ["", *names]}
    return {
        name: {"required": text.count("[required]"), "flags": _flags(text)} for name, text in helps.items()
    }


def _flags(help_text):
    """An empty list for a switch; else the choices, or the value's placeholder."""
    found = re.findall(r"^  (?:-\w, )?(--[a-z-]+)(?: (\S+))?", help_text, re.MULTILINE)
    return {flag: value.strip("[]<>{}").split("|") if value else [] for flag, value in found}


def outputs(job, out):
    """Run a job in the current folder. Of each table, the header and the last row are kept."""
    done = invoke(*JOBS[job].split(), "--out", out, "--json")
    files = sorted(path.relative_to(out).as_posix() for path in Path(out).rglob("*") if path.is_file())
    tables = {name: _last_row(Path(out, name)) for name in files if name.endswith(".csv")}
    return {"status": done.exit_code, "files": files, "summary": json.loads(done.stdout), "tables": tables}


def bundled_ending(study, changes=None):
    """Where each point and joint of a bundled study ends in the exact engine."""
    motion = linkwork.run(study, engine="exact", set=changes).trajectory
    ending = {f"{name}.q": rows[-1] for name, rows in motion.q.items()}
    return ending | {name: rows[-1].tolist() for name, rows in motion.position.items()}


def _last_row(path):
    with path.open(newline="", encoding="utf-8") as file:
        *_, row = csv.DictReader(file)
    return {name: _number_or_text(cell) for name, cell in row.items()}


def _number_or_text(cell):
    try:
        return float(cell)
    except ValueError:
        return cell


def _function(function):
    arguments = [
        {"name": each.name, "kind": each.kind.name, "default": _default(each.default)}
        for each in inspect.signature(function).parameters.values()
        if not each.name.startswith("_")
    ]
    return {"arguments": arguments}


def _default(value):
    return "required" if value is inspect.Parameter.empty else repr(value)


def _class(kind):
    fields = [field.name for field in dataclasses.fields(kind)] if dataclasses.is_dataclass(kind) else []
    members = {name: inspect.getattr_static(kind, name, None) for name in [*fields, *dir(kind)]}
    return {
        **_function(kind),
        "bases": [base.__name__ for base in kind.__mro__[1:] if base.__name__ in linkwork.__all__],
        "members": {
            name: _function(member) if inspect.isfunction(member) else {}
            for name, member in members.items()
            if not name.startswith("_") and not hasattr(Exception, name)
        },
    }
