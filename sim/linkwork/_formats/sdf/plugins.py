"""Gazebo's plugins, in SDFormat and in a URDF's <gazebo> elements. They are known by their names."""

import re

from linkwork._formats.importing.joining import add_mimic
from linkwork._formats.importing.model import ForeignModel
from linkwork._formats.importing.unread import CONTROL, SHOWN
from linkwork._formats.importing.xml_tree import XmlNode


def read_plugin(model: ForeignModel, plugin: XmlNode, prefix: str = "") -> list[str]:
    """Returns the joints that it drives."""
    label = plugin.get("name") or plugin.get("filename")
    words = f"{plugin.get('name')} {plugin.get('filename')}"
    if plugin.has("mimicJoint"):
        leader, follower = (
            model.joint(prefix + plugin.need(key), plugin.location) for key in ("joint", "mimicJoint")
        )
        ratio, offset = plugin.number("multiplier", 1.0), plugin.number("offset", 0.0)
        if all(relation.terms.keys() != {leader, follower} for relation in model.relations):
            add_mimic(model, follower, leader, ratio, offset)
        model.omit("how stiffly plugins make joints mimic others", label, node=plugin)
    elif re.search("control|apply-?joint-?force", words, re.IGNORECASE):
        model.omit(CONTROL, label, node=plugin)
        return [name.get("") for name in plugin.all("joint_name")]
    elif re.search("publisher|sensor|camera|imu(?![a-z])|p3d", words, re.IGNORECASE):
        model.omit(SHOWN, label, node=plugin)
    else:
        model.drop("plugins", label, node=plugin)
    return []
