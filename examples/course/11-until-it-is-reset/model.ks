init quiet
quiet {} -> quiet, ringing
ringing {alarm} -> ringing, pressed
pressed {reset} -> quiet
faulty {alarm} -> quiet
