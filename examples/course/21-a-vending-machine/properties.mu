# The machine is at rest at the start, and after each drink.
let at_rest(f) = f && [true*.(tea || coffee)]f

no_coin:   at_rest(<coin>true && [!coin]false)
one_coin:  at_rest([coin](<tea>true && <coin>true && [!(tea || coin)]false))
two_coins: at_rest([coin.coin](<coffee>true && [!coffee]false))
