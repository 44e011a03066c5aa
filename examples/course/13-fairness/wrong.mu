# The assumption speaks of all paths, not of the path at hand. One unfair path
# makes it false, and then anything follows.
(AG AF scheduled) -> AG (request -> AF grant)
