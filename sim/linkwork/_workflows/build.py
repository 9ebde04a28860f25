"""`build`: the mechanism in another tool's format."""

from pathlib import Path

from linkwork._dynamics.inertials import total_mass
from linkwork._formats.urdf.layout import lay_out
from linkwork._formats.urdf.writer import urdf_files, urdf_name
from linkwork._model.errors import InputError
from linkwork._model.results import Result
from linkwork._model.study import Study
from linkwork._workflows.loading import Overrides, Target, inputs_of, load_any, load_study, notes_of
from linkwork._workflows.saving import save
from linkwork._workflows.stacking import stack


def build(target: Target, *, out: str | Path | None = None, set: Overrides = None) -> Result:
    """Write NAME.urdf and meshes/*.stl into `out`."""
    study = study_to_stack(target, set)
    layers, notes = stack(study)
    layout = lay_out(study.mechanism)
    result = Result(
        figures={
            "name": study.mechanism.name,
            "file": urdf_name(layout),
            "total_mass": total_mass(study.mechanism),
            "links": len(study.mechanism.moving_links),
            "loops": len(layout.loops),
            "layers": layers,
        },
        notes=tuple(dict.fromkeys((*notes_of(study), *notes))),
    )
    return result if out is None else save(result, out, urdf_files(layout, layers), inputs_of(study))


def study_to_stack(target: Target, overrides: Overrides = None) -> Study:
    """The motion that planes are assigned for. A mechanism that cannot be moved can still be built."""
    loaded = load_any(target, overrides)
    if isinstance(loaded, Study):
        return loaded
    try:
        return load_study(loaded)
    except InputError as error:
        return Study(
            loaded.name, loaded, 1.0, 1.0, units=loaded.units, notes=(f"Note that {error.problem}.",)
        )
