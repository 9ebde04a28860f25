"""Rebuild docs/keys.md from the files' schemas, and docs/options.md from the commands."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from typer.main import get_command

from linkwork._cli.main import app
from linkwork._formats.json_schemas import SPECS, json_schema
from linkwork._formats.mechanism.schema import FileSpec
from linkwork._formats.output import write_files

DOCS = Path(__file__).resolve().parents[1] / "docs"
Schema = dict[str, Any]

# The page's chapters, and in each the schemas with their headings. A new schema must be given a place here.
CHAPTERS = {
    "Mechanism files": {
        "MechanismSpec": "Mechanism",
        "LinkSpec": "Link",
        "JointSpec": "Joint",
        "DriveSpec": "Drive",
        "SpringSpec": "Spring",
        "GeometrySpec": "Geometry",
        "SolidSpec": "Solid",
        "MeshSpec": "Mesh",
        "ObstacleSpec": "Obstacle",
        "ClosedFormSpec": "Closed form",
    },
    "Couplings": {
        "TransmissionSpec": "Gear or belt",
        "LinearSpec": "Linear coupling",
        "FunctionSpec": "Function coupling",
        "CamSpec": "Cam",
        "SegmentSpec": "Cam segment",
        "CircleSpec": "Circle",
        "CurveSpec": "Table of moves",
        "SiSpec": "Formula in SI",
    },
    "Study files": {
        "StudySpec": "Study",
        "ControllerSpec": "Controller",
        "LoadSpec": "Load",
        "LoadTableSpec": "Load table",
        "JointStartSpec": "Start of a joint",
        "PointStartSpec": "Start of a point",
        "FreeStartSpec": "Start of a free body",
        "TolerancesSpec": "Tolerances",
        "CollisionSpec": "Collision",
        "AxisThroughSpec": "Axis through a point",
        "ShowSpec": "Show",
        "FrameSpec": "Frame",
    },
    "Motions": {
        "ConstantSpeedSpec": "Constant speed",
        "SineSpec": "Sine",
        "PointToPointSpec": "Point to point",
        "TableSpec": "Table",
        "FormulaSpec": "Formula",
        "HoldSpec": "Hold or step",
        "TargetSpec": "Target",
        "TableFile": "Path file",
    },
    "Tuning and sweeps": {
        "TuningSpec": "Tuning",
        "TuningLimitsSpec": "Tuning limits",
        "RobustSpec": "Robustness",
        "SweepSpec": "Sweep",
        "VariationSpec": "Variation",
    },
    "Design specifications": {
        "TimeRatioSpec": "Time ratio",
        "ThreePositionsSpec": "Three positions",
        "DwellSpec": "Dwell",
        "WeightsSpec": "Weights",
        "FitSpec": "Fit",
    },
}
HEADINGS = {"UnitsSpec": "Units"} | {name: text for each in CHAPTERS.values() for name, text in each.items()}
# Inherited keys come first in a schema, though a reader wants them last.
LAST_KEYS = {
    **dict.fromkeys(("LinkSpec", "ObstacleSpec", "CollisionSpec"), ("friction", "restitution")),
    "VariationSpec": ("to", "steps", "log", "tolerance", "sigma"),
    **dict.fromkeys(("DwellSpec", "FitSpec"), ("seed", "starts")),
}
SHARED_OPTIONS = ("out", "json", "set")


def pages() -> dict[str, str]:
    notice = (
        "<!-- Written by scripts/write_reference.py. Change the source's descriptions, not this page. -->"
    )
    blocks = {"keys.md": key_blocks(), "options.md": option_blocks()}
    return {name: "\n\n".join([notice, *each]) + "\n" for name, each in blocks.items()}


def key_blocks() -> Iterator[str]:
    schemas = all_schemas()
    if unplaced := schemas.keys() - HEADINGS.keys():
        raise LookupError(f"CHAPTERS has no place for {', '.join(sorted(unplaced))}")
    yield "# Keys of the files"
    yield "This page lists every key. [Files](files.md) explains how the files and their numbers are written."
    yield "\n".join(
        f"- {link(chapter)}: {', '.join(map(link, headings.values()))}"
        for chapter, headings in CHAPTERS.items()
    )
    yield "## Every file"
    yield key_table(schemas["MechanismSpec"], FileSpec.model_fields)
    yield from section("UnitsSpec", schemas)
    for chapter, headings in CHAPTERS.items():
        yield f"## {chapter}"
        for name in headings:
            yield from section(name, schemas)


def all_schemas() -> dict[str, Schema]:
    found: dict[str, Schema] = {}
    for kind, spec in SPECS.items():
        schema = json_schema(kind)
        found |= schema["$defs"] | ({spec.__name__: schema} if "properties" in schema else {})
    return found


def section(name: str, schemas: dict[str, Schema]) -> Iterator[str]:
    schema = schemas[name]
    keys = list(schema["properties"])
    if FileSpec.model_fields.keys() <= set(keys):
        keys = [key for key in keys if key not in FileSpec.model_fields]
    if name == "LinkSpec":  # its `geometry` tells of these
        keys = [key for key in keys if key not in schemas["GeometrySpec"]["properties"]]
    keys.sort(key=lambda key: (key not in schema.get("required", ()), key in LAST_KEYS.get(name, ())))
    yield f"### {HEADINGS[name]}"
    yield one_line(schema["description"])
    yield key_table(schema, keys)


def key_table(schema: Schema, keys: Iterable[str]) -> str:
    rows = []
    for key in keys:
        field = schema["properties"][key]
        meaning, _, default = one_line(field["description"]).partition(" Default: ")
        if parts := [link(HEADINGS[name]) for name in dict.fromkeys(mentioned(field))]:
            meaning += f" See {either(parts)}."
        elif words := [f"`{word}`" for word in choices(field) if isinstance(word, str)]:
            meaning += f" Write {either(words)}."
        rows.append((f"`{key}`", meaning, "required" if key in schema.get("required", ()) else default))
    return table(("Key", "Meaning", "Default"), rows)


def choices(field: Schema) -> list[Any]:
    own = field.get("enum", [field["const"]] if "const" in field else [])
    return own + [word for form in field.get("anyOf", ()) for word in choices(form)]


def mentioned(field: Schema) -> list[str]:
    return re.findall(r"#/\$defs/(\w+)", str(field))


def option_blocks() -> Iterator[str]:
    commands = get_command(app).commands
    shared = {each.name: each for each in commands["run"].params if each.name in SHARED_OPTIONS}
    yield "# Options of the commands"
    yield (
        "`linkwork COMMAND --help` prints the same. [Commands](commands.md) describes the exit status and "
        "the result files. Most commands take these options:"
    )
    yield option_table(shared.values())
    for name, command in commands.items():
        options = [each for each in command.params if each.param_type_name == "option"]
        common = [each for each in options if each.name in shared and each.help == shared[each.name].help]
        arguments = [each for each in command.params if each not in options]
        usage = [name, *(each.metavar for each in arguments), *(f"[{spelling(each)}]" for each in common)]
        yield f"## {name}"
        yield f"`linkwork {' '.join(usage)}`"
        yield " ".join([command.help, *(f"{each.metavar}: {each.help}" for each in arguments)])
        if own := [each for each in options if each not in common]:
            yield option_table(own)


def option_table(options: Iterable[Any]) -> str:
    rows = []
    for option in options:
        meaning, _, default = option.help.removesuffix("]").partition("  [default: ")
        if not default and option.default not in (None, False):
            default = option.opts[0] if option.is_flag else str(option.default)
        repeated = " It may be repeated." if option.multiple else ""
        rows.append((f"`{spelling(option)}`", meaning + repeated, default))
    return table(("Option", "Meaning", "Default"), rows)


def spelling(option: Any) -> str:
    if option.is_flag:
        return " / ".join([*option.opts, *option.secondary_opts])
    return f"{option.opts[0]} {option.metavar}"


def table(header: tuple[str, ...], rows: list[tuple[str, str, str]]) -> str:
    """Its last column is left out if it is empty."""
    width = len(header) - (not any(row[-1] for row in rows))
    cells = [header, ("---",) * width, *((*row[:-1], row[-1].removesuffix(".") or row[-1]) for row in rows)]
    return "\n".join("| " + " | ".join(x.replace("|", r"\|") for x in row[:width]) + " |" for row in cells)


def link(heading: str) -> str:
    return f"[{heading}](#{heading.lower().replace(' ', '-')})"


def either(items: list[str]) -> str:
    return " or ".join(filter(None, [", ".join(items[:-1]), items[-1]]))


def one_line(text: str) -> str:
    return " ".join(text.split())


if __name__ == "__main__":
    print(*write_files(DOCS, pages()), sep="\n")
