# This says that the system has to come back, but a user may browse forever.
AG AF ready
