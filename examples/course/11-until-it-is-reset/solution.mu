G (alarm -> (alarm W reset))
