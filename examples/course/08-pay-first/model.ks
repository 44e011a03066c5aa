init basket
basket {} -> basket, till
till {paid} -> van
van {shipped} -> van
gift {} -> van
