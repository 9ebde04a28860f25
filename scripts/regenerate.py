"""Rebuild urdf/ and meshes/ from the bundled robots. With --check, only list what is stale."""

import argparse
import io
import re
import sys
from collections.abc import Iterable, Mapping
from pathlib import Path

import numpy as np
import trimesh

from linkwork._formats.output import write_files
from linkwork._formats.urdf.layout import lay_out
from linkwork._formats.urdf.writer import urdf_files
from linkwork._planning.stacking import stack
from linkwork._workflows.build import study_to_stack

ROOT = Path(__file__).resolve().parents[1]
_NUMBER = re.compile(r'(?<=[" ])-?\d+(?:\.\d*)?(?:e[-+]?\d+)?(?=[" ])')


def generate(robots: Iterable[Path]) -> dict[str, bytes]:
    """Each file, by its path from the project's root."""
    files = {}
    for robot in robots:
        study = study_to_stack(robot)
        built = urdf_files(lay_out(study.mechanism), stack(study)[0], f"../meshes/{robot.stem}")
        for name, content in built.items():
            path = name.removeprefix("../") if name.startswith("../") else f"urdf/{name}"
            files[path] = content.encode() if isinstance(content, str) else content
    return files


def stale(root: Path, files: Mapping[str, bytes]) -> list[str]:
    """What is missing, left over or different. Machines round differently, so values are compared."""
    present = {
        path.relative_to(root).as_posix()
        for pattern in ("urdf/*.urdf", "meshes/*/*.stl")
        for path in root.glob(pattern)
    }
    changed = {
        name for name in present & files.keys() if not _same(name, (root / name).read_bytes(), files[name])
    }
    return sorted(changed | (present ^ files.keys()))


def _same(name: str, first: bytes, second: bytes) -> bool:
    if name.endswith(".stl"):
        return bool(np.allclose(_measures(first), _measures(second), rtol=1e-4, atol=1e-6))
    (words, values), (other_words, other_values) = _parts(first), _parts(second)
    return words == other_words and bool(np.allclose(values, other_values, rtol=1e-6, atol=1e-12))


def _parts(urdf: bytes) -> tuple[list[str], list[float]]:
    """The text with no numbers in it, and the numbers. Angles count by sine and cosine, since π is −π."""
    text = urdf.decode()
    angles = np.array(" ".join(re.findall(r'rpy="([^"]*)"', text)).split(), dtype=float)
    text = re.sub(r'rpy="[^"]*"', "rpy", text)
    return _NUMBER.sub("#", text).split(), [
        *map(float, _NUMBER.findall(text)),
        *np.sin(angles),
        *np.cos(angles),
    ]


def _measures(stl: bytes) -> list[float]:
    """Lengths that tell one solid from another, however it was cut into triangles [m]."""
    mesh = trimesh.load_mesh(io.BytesIO(stl), file_type="stl")
    return [*mesh.bounds.ravel(), *mesh.center_mass, np.cbrt(mesh.volume), np.sqrt(mesh.area)]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing, and fail if anything is stale")
    parser.add_argument("--root", type=Path, default=ROOT, help="where urdf/ and meshes/ are")
    options = parser.parse_args()
    files = generate(sorted((ROOT / "robots").glob("*.yaml")))
    names = stale(options.root, files)
    print(
        *names,
        f"{len(names)} stale of {len(files)} files, {sum(map(len, files.values())) / 1e6:.1f} MB",
        sep="\n",
    )
    if options.check:
        return bool(names)
    write_files(options.root, {name: files[name] for name in names if name in files})
    for name in set(names) - files.keys():
        (options.root / name).unlink()
    return 0


if __name__ == "__main__":
    sys.exit(main())
