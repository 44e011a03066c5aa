mu Y. nu X. (p && <>X) || <>Y
