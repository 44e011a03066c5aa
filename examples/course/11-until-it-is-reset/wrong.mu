# The strong until also promises that a reset comes.
G (alarm -> (alarm U reset))
