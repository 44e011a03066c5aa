G (smoke && X smoke -> X X alarm)
