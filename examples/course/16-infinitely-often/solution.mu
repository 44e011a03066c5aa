nu X. mu Y. (tick && <>X) || <>Y
