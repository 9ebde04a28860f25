"""How large an input may be. Arithmetic has its own limits, in `_model/expression.py`."""

YAML_BYTES = 1_000_000
CSV_BYTES = 50_000_000
NESTING = 20  # lists and mappings inside each other
VALUES = 200_000  # in one document, with every alias written out
NAME_LETTERS = 200
LINKS = 500
LAYERS = 1_000
POINTS = 5_000
JOINTS = 2_000
PARAMETERS = 1_000
SAMPLES = 1_000_000  # rows of a study's output, or of a table
STEPS = 1_000_000_000  # of the engine, where a study sets the step
MAGNITUDE = 1e15  # of any number in SI; its square and cube must still be finite
