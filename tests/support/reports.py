"""A small run to make pages of, and reading a page's data back."""

import json
import re
from dataclasses import replace

import numpy as np

from linkwork._kinematics.solver import Solver
from linkwork._model.results import Check, RunResult
from linkwork._model.study import Study
from support.closed_forms import assembled, four_bar_file

MARKUP = "<b>x</b></script>&amp;"  # a name that must stay text


def turning_run(times, speed=np.pi):
    """A four-bar in mm whose coupler and traced point have names that look like markup."""
    file = four_bar_file(100, 40, 120, 80, [110, 80], units={"length": "mm", "angle": "deg"})
    mechanism = assembled(file)
    tip = {MARKUP: np.array([0.06, 0.03, 0.0])}
    coupler = replace(mechanism.links["coupler"], points={**mechanism.links["coupler"].points, **tip})
    mechanism = replace(
        mechanism,
        links={**mechanism.links, "coupler": coupler},
        points={**mechanism.points, MARKUP: (coupler.frame @ [*tip[MARKUP], 1])[:3]},
    )
    solver, q = Solver(mechanism), speed * times[:, None]
    trajectory = solver.trajectory(times, solver.follow(["O"], q, np.full_like(q, speed)))
    return RunResult(
        study=Study(MARKUP, mechanism, 2.0, 0.1, units=mechanism.units),
        engine="exact",
        trajectory=replace(trajectory, target={"O": q[:, 0] + 0.01}, effort={"O": np.cos(times)}),
        checks=(Check("loop gap", 2e-7, 1e-6, detail=MARKUP),),
        errors={"loop gap": 1e-7 * (1 + np.sin(times))},
        figures={"engine": "exact", "step": 0.00025},
    )


def plots_of(page):
    """Each plot's figure, by its title."""
    found = re.findall(r'<h3>(.*?)</h3>.*?<script type="application/json">(.*?)</script>', page, re.DOTALL)
    return {title: json.loads(figure) for title, figure in found}


def text_of(page):
    """The page up to its scripts."""
    return page[: page.index("</main>")]
