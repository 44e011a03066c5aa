mu X. (<tau>true || <>X) && <send(d1)>true
