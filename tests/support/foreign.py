"""Small models as other tools write them, and what they must do once imported.

Most are one four-bar: ground 0.1, crank 0.04, coupler 0.12 and rocker 0.08 m, in the plane z = 0.
"""

import numpy as np

import linkwork
from linkwork._dynamics.equations import Dynamics
from linkwork._kinematics.solver import Solver

GROUND, CRANK, COUPLER, ROCKER = 0.1, 0.04, 0.12, 0.08
MASS = 0.6  # of the four-bar's three moving links


def words(values):
    return values if isinstance(values, str) else " ".join(repr(float(value)) for value in values)


def link(name, mass=0.2, com="0.02 0 0", more=""):
    inertia = (
        f'<inertia ixx="{mass * 1e-3}" iyy="{mass * 2e-3}" izz="{mass * 2.5e-3}" ixy="0" ixz="0" iyz="0"/>'
    )
    inertial = f'<inertial><origin xyz="{words(com)}"/><mass value="{mass}"/>{inertia}</inertial>'
    return f'<link name="{name}">{inertial if mass else ""}{more}</link>\n'


def joint(name, parent, child, xyz="0 0 0", axis="0 0 1", kind="continuous", rpy="0 0 0", more="", tag=""):
    return (
        f'<joint name="{name}" type="{kind}" {tag}><parent link="{parent}"/><child link="{child}"/>'
        f'<origin xyz="{words(xyz)}" rpy="{words(rpy)}"/><axis xyz="{words(axis)}"/>{more}</joint>\n'
    )


def frame(name, parent, xyz, rpy="0 0 0"):
    return link(name, 1e-9, "0 0 0") + joint(f"{name}_frame", parent, name, xyz, kind="fixed", rpy=rpy)


def loop(name, first, on_first, second, on_second, kind="revolute", axis="0 0 1"):
    return (
        f'<loop name="{name}" type="{kind}"><predecessor link="{first}"><origin xyz="{words(on_first)}"/>'
        f'</predecessor><successor link="{second}"><origin xyz="{words(on_second)}"/></successor>'
        f'<axis xyz="{words(axis)}"/></loop>\n'
    )


def limit(lower, upper, effort=0, velocity=0):
    return f'<limit lower="{lower}" upper="{upper}" effort="{effort}" velocity="{velocity}"/>'


def robot(*parts):
    return f'<?xml version="1.0"?>\n<robot name="sample">\n<link name="base"/>\n{"".join(parts)}</robot>\n'


def four_bar(*closure, lengths=(GROUND, CRANK), rpy="0 0 0"):
    """Its tree lies in one line at the zero pose, so it is open there."""
    return robot(
        link("crank"),
        link("coupler"),
        link("rocker"),
        joint("O", "base", "crank", rpy=rpy),
        joint("A", "crank", "coupler", (lengths[1], 0, 0)),
        joint("C", "base", "rocker", (lengths[0], 0, 0), rpy=rpy),
        *closure,
    )


PIN = loop("B", "coupler", (COUPLER, 0, 0), "rocker", (ROCKER, 0, 0))


def imported(folder, text, name="robot.urdf", **options):
    path = folder / name
    path.write_bytes(text.encode() if isinstance(text, str) else text)
    return linkwork.import_model(path, out=folder / "out", **options)


def moved(mechanism, **positions):
    """The trajectory with these joints at these positions, in rows."""
    solver, path = Solver(mechanism), np.array(list(positions.values()), dtype=float).T
    states = solver.follow(list(positions), path)
    assert states.locked is None
    return solver.trajectory(np.arange(len(path), dtype=float), states)


def free_joints(mechanism):
    """Joints that fix its pose, its drives first."""
    single = [name for name, each in mechanism.joints.items() if each.freedoms == 1]
    return Solver(mechanism).independent(list(dict.fromkeys([*mechanism.drives, *single])))


def assert_is_the_four_bar(result, tolerance=1e-11, rocker_zero=0.0):
    """Over a turn, the file's own angles of crank and rocker keep the coupler's ends its length apart."""
    assert (result.figures["mobility"], result.figures["links"], result.figures["drives"]) == (1, 3, ["O"])
    np.testing.assert_allclose(result.figures["total_mass"], MASS, rtol=1e-7)  # frames add nanograms
    q = moved(result.mechanism, O=np.linspace(0, 2 * np.pi, 25)).q
    span = GROUND + ROCKER * np.exp(1j * (q["C"] + rocker_zero)) - CRANK * np.exp(1j * q["O"])
    np.testing.assert_allclose(np.abs(span), COUPLER, atol=tolerance, rtol=0)


def said(result, kind, *words):
    """Whether one remark of this kind (assumed or dropped) holds all these words."""
    return any(all(word in remark for word in words) for remark in result.figures[kind])


def warned(result, *words):
    return any(all(word in warning for word in words) for warning in result.warnings)


def accelerations(mechanism, q, v, efforts):
    """Of every pin and slide, with friction left out; and the state of them all. Each is a dict by joint."""
    solver, joints = Solver(mechanism), list(q)
    states = solver.follow(joints, *(np.array([[each[name] for name in joints]]) for each in (q, v)))
    assert states.locked is None
    dynamics, given = Dynamics(solver), np.zeros(states.v.shape[1])
    given[solver.indices(list(efforts))] = list(efforts.values())
    states.a[0] += dynamics.responses(states)[0] @ (given - dynamics.inverse_dynamics(states)[0][0])
    names, indices = solver.simple_joints, solver.indices(solver.simple_joints)
    rows = (states.a[0, indices], solver.positions(names, states.q[0]), states.v[0, indices])
    return [dict(zip(names, row, strict=True)) for row in rows]
