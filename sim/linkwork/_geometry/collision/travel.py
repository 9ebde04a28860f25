"""Making each slot of a planar mechanism long enough for a motion."""

from dataclasses import replace

import numpy as np

from linkwork._geometry.collision.sampling import Track
from linkwork._geometry.sizes import to_own
from linkwork._geometry.slides import planar_slides, travel
from linkwork._model.mechanism import GROUND, Mechanism


def with_slots_for(mechanism: Mechanism, track: Track) -> tuple[Mechanism, tuple[str, ...]]:
    """The mechanism with `limits` that its slides keep to, and a note on each guide that had to grow."""
    joints, notes = dict(mechanism.joints), []
    for slide in planar_slides(mechanism) if mechanism.planar else ():
        joint, at, own = slide.joint, mechanism.points[slide.joint.point], slide.joint.coordinates[0]
        if joint.path is not None:
            continue
        guide, block = mechanism.links[slide.guide], mechanism.links[slide.block]
        links = np.tile([track.index[guide.name], track.index[block.name]], (len(track.t), 1))
        seen = track.relative(links, np.arange(len(track.t), dtype=float)) @ np.append(to_own(block, at), 1.0)
        run = (seen - to_own(guide, at)) @ (joint.axes[0] @ guide.frame[:3, :3])
        low, high = travel(mechanism, joint, guide.name)
        overrun = max(low - run.min(), run.max() - high)
        if guide.name == GROUND and own.limits is None:
            low = high = 0.0  # the base has no mass, so its slot can be just as long as is needed
        elif overrun <= 1e-6 * mechanism.size or guide.meshes:
            continue
        elif guide.name != GROUND:
            notes.append(
                f"Slide {own.name} runs {mechanism.units.show_length(overrun, 3)} past the slot in "
                f"'{guide.name}', so the slot was lengthened here. Give the joint `limits` that cover its "
                "motion, and the URDF and the masses will have that shape too."
            )
        ends = np.array([min(low, run.min()), max(high, run.max())]) * (
            1 if guide.name == joint.links[0] else -1
        )
        joints[joint.name] = joint.with_settings(
            own.name, limits=(own.value + ends.min(), own.value + ends.max())
        )
    changed = any(joints[name] is not joint for name, joint in mechanism.joints.items())
    return replace(mechanism, joints=joints) if changed else mechanism, tuple(notes)
