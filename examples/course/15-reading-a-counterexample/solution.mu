nu X. <up><down>X
