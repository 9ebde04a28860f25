"""Seeded studies of every sort, and a measure of their errors that shares no code with the checks."""

import numpy as np

import linkwork
from linkwork._geometry.solids import own_surface
from support import linkages, spatial

SPATIAL_LOOPS = ("RSSR", "RSUR", "RCCC", "RSSP", "RUSR", "RRSC")
SPATIAL_CHAINS = ("RR", "RRR", "U", "S", "RP", "CR", "RS", "UR")


def random_study(seed, longest=2.0):
    """Planar and spatial, open and closed, free and driven; some have stops, dampers or a spring."""
    random = np.random.default_rng(seed)
    family = (_planar_loop, _planar_chain, _spatial_loop, _spatial_chain, _shafts)[seed % 5]
    mechanism, joint = family(random)
    study = {"mechanism": mechanism, "duration": round(random.uniform(0.25, 1) * longest, 2)}
    changes = mechanism.setdefault("joints", {})
    if joint and random.random() < 0.3:
        changes[joint] = {**changes.get(joint, {}), "damping": 10 ** random.uniform(-5, -3.5)}
    if joint and seed // 5 % 2:
        mechanism["drives"] = [joint]
        swing = f"{random.uniform(0.05, 0.3)} rad"
        wave = {"type": "sine", "amplitude": swing, "frequency": random.uniform(0.5, 2)}
        turning = {"type": "constant_speed", "speed": random.uniform(2, 12), "ramp": 0.2}
        study["motion"] = {joint: turning if family in (_planar_loop, _shafts) else wave}
    elif joint:
        mechanism["drives"] = []
        study["initial"] = {joint: {"speed": random.uniform(-1, 1) * (20 if family is _shafts else 3)}}
        if random.random() < 0.3:
            limits = [f"{-random.uniform(0.2, 1)} rad", f"{random.uniform(0.2, 1)} rad"]
            changes[joint] = {**changes.get(joint, {}), "limits": limits}
    return study


def audit(result):
    """What is untrue in a run's report of its distance from the exact engine, if anything is."""
    mine, figures = result.trajectory, result.figures
    exact = linkwork.run(result.study, engine="exact").trajectory
    if not result.ok or len(exact.t) < len(mine.t):
        return ""
    apart = furthest_apart(result.study.mechanism, mine, exact)
    judged = apart[mine.t <= (figures["horizon"] or np.inf)]
    claims = {"max_dynamic_error": judged.max(), "max_path_difference": apart.max()}
    return " ".join(
        f"{key} is {true:.3g}, not {figures[key]:.3g}."
        for key, true in claims.items()
        if true > 1.02 * figures[key] + 1e-9
    )


def furthest_apart(mechanism, first, second):
    """At each row, of every vertex of every link's solid and of its centre of mass [m]."""
    apart = np.zeros(len(first.t))
    for link in mechanism.moving_links:
        vertices = np.vstack([own_surface(mechanism, link.name).vertices, link.com])
        difference = (first.pose[link.name] - second.pose[link.name])[:, :3]
        moves = difference[:, :, :3] @ vertices.T + difference[:, :, 3:]
        apart = np.maximum(apart, np.linalg.norm(moves, axis=1).max(axis=1))
    return apart


def _planar_loop(random):
    linkage = linkages.random_linkage(random, random.choice(linkages.KINDS), 10 ** random.uniform(-1, 0.3))
    mechanism = linkage.document(random)
    if random.random() < 0.3:
        mechanism["springs"] = {"main": {"between": ["O", "P"], "stiffness": 20 * linkage.size**2}}
    return mechanism, "O"


def _planar_chain(random):
    count = random.integers(1, 4)
    places = np.cumsum([[0, 0], *random.uniform(-300, 300, (count, 2))], axis=0)
    return spatial.arm(*places), "J0"


def _spatial_loop(random):
    letters = random.choice(SPATIAL_LOOPS)
    return spatial.chain(letters, closed=True, seed=random.integers(1000)), "J0"


def _spatial_chain(random):
    letters = random.choice(SPATIAL_CHAINS)
    return spatial.chain(letters, seed=random.integers(1000)), "J0" if letters[0] == "R" else None


def _shafts(random):
    """Every named point lies on an axis, so that the points alone show nothing."""
    mechanism = spatial.hooke(random.uniform(0.1, 0.7))
    for name in ("input", "output"):
        mechanism["links"][name] |= {"mass": 1, "inertia": [10 ** random.uniform(-3, -1.5)] * 3}
    return mechanism, "O"
