"""Using a generated URDF in the user's own PyBullet client."""

from pathlib import Path

from linkwork._engines.bullet.robot import load_robot


def load_in_pybullet(urdf_path: str | Path, client_id: int = 0) -> int:
    """Load a generated URDF with its base fixed and its loops and gears closed; return the body's id.

    Joint brakes, hidden damping and the speed cap are removed, inertias come from the file, and the
    client's solver is set to converge. Gravity and the time step are left to you: the loop gap goes as the
    step squared. Set the step first, as PyBullet stores joint friction as an impulse for each step.
    """
    return load_robot(Path(urdf_path), client_id).body
