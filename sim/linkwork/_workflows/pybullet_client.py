"""Using a generated URDF in the user's own PyBullet client."""

from pathlib import Path

from linkwork._engines.bullet.robot import load_robot


def load_in_pybullet(urdf_path: str | Path, client_id: int = 0) -> int:
    """Load a generated URDF into your own PyBullet client, with its base fixed and its loops closed.

    Joint brakes, hidden damping and the speed cap are removed, inertias come from the file, and the client's
    solver is set to converge. Gravity, springs, control and the time step are left to you. The loop gap goes
    as the step squared. Set the step first, as PyBullet stores joint friction as an impulse for each step.

    Args:
        urdf_path: A URDF that `build` or `run` wrote, with its meshes beside it.
        client_id: What `pybullet.connect` returned.

    Returns:
        The body's id in that client.

    Raises:
        InputError: If the file cannot be loaded, or the client is not connected.
        UnsupportedError: If it has over 128 links, or a coupling that must be set at every step, such as a
            cam. A `Simulation` runs those couplings.

    Example:
        >>> import pybullet
        >>> built = linkwork.build("four_bar", out="exported")
        >>> client = pybullet.connect(pybullet.DIRECT)
        >>> pybullet.setTimeStep(2e-4, client)
        >>> body = linkwork.load_in_pybullet("exported/four_bar.urdf", client)
        >>> pybullet.getNumConstraints(client)  # the loop
        1
        >>> pybullet.disconnect(client)
    """
    return load_robot(Path(urdf_path), client_id).body
