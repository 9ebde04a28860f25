"""From plain Python arithmetic to machine code for the mechanism in hand."""
