# This asks for a state from which all paths are stable. The path that stays
# in calm never reaches one, though it is stable itself.
AF AG stable
