"""Whether the contacts of a run are those of the true parts, or only of their convex pieces."""

import numpy as np

from linkwork._engines.protocol import Outcome
from linkwork._geometry.collision.gauges import SolidGauge
from linkwork._geometry.convex import FITTING
from linkwork._model.study import Study

_MOST_ROWS = 100  # measured for each pair


def false_contacts(study: Study, outcome: Outcome) -> list[str]:
    warnings, motion = [], outcome.trajectory
    for pair, pushing in outcome.contacts.pushing.items() if outcome.contacts else ():
        if not len(rows := np.flatnonzero(pushing)):
            continue
        rows = rows[:: 1 + len(rows) // _MOST_ROWS]
        relative = np.linalg.solve(motion.pose[pair.a.link][rows], motion.pose[pair.b.link][rows])
        apart = SolidGauge([pair]).distances(np.zeros(len(rows), int), relative[:, :3].astype(float))
        # Within a step, a contact may already have ended.
        speeds = np.max([np.linalg.norm(each[rows], axis=1) for each in motion.velocity.values()], axis=0)
        false = apart > FITTING + speeds * outcome.settings["step"]
        if false.any():
            since, widest = motion.t[rows[false.argmax()]], study.units.show_length(apart[false].max(), 2)
            warnings.append(
                f"From t = {since:.3g} s, {pair.a.name} and {pair.b.name} push on each other while they are "
                f"up to {widest} apart. That contact is their convex pieces' and not their own, and the "
                "motion after it is not the machine's."
            )
    return warnings
