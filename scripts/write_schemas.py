"""Rebuild docs/schemas/ from the readers' own descriptions of the files."""

from pathlib import Path

from linkwork._formats.json_schemas import SPECS, json_schema
from linkwork._formats.output import json_text, write_files


def main() -> None:
    files = {f"{kind}.json": json_text(json_schema(kind)) for kind in SPECS}
    for path in write_files(Path(__file__).resolve().parents[1] / "docs" / "schemas", files):
        print(path)


if __name__ == "__main__":
    main()
