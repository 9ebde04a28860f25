"""What kind of mechanism it is: mobility, Assur groups, assembly modes, and its cycle."""
