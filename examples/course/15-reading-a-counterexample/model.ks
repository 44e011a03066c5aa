init boarding
boarding {doors_open} -> low : close
low -> boarding : open
low -> high : up
high -> low : down
high -> leaving : open
leaving {doors_open} -> high : close
service {} -> parked : up
parked {} -> off : down
off {}
