"""A Gymnasium environment for any mechanism. It needs the `gym` extra.

Importing this module registers it as "linkwork/Mechanism-v0".
"""

from linkwork._api.environment import MechanismEnv

__all__ = ["MechanismEnv"]
