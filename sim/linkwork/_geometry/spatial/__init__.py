"""Generated solids of spatial links: a fitting at each joint, and rods between the fittings."""
