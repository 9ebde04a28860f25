"""Textbook solutions for the bundled mechanisms, in plain NumPy and SI. See docs/workspace.md."""

from linkwork._kinematics.closed_forms.moving import BodyMotion, Moving
from linkwork._kinematics.closed_forms.planar import four_bar, slider_crank
from linkwork._kinematics.closed_forms.rcm import rcm_forward, rcm_inverse
from linkwork._kinematics.closed_forms.three_rrs import ThreeRRS
from linkwork._kinematics.closed_forms.tur10 import tur10_forward

__all__ = [
    "BodyMotion",
    "Moving",
    "ThreeRRS",
    "four_bar",
    "rcm_forward",
    "rcm_inverse",
    "slider_crank",
    "tur10_forward",
]
