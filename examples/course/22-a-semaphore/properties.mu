# The parameter n counts the workers in the room.
at_most_two:
    nu X(n: Int = 0). val(0 <= n && n <= 2) && [enter]X(n + 1) && [leave]X(n - 1) && [tau]X(n)
room_is_used:
    nu X(n: Int = 0). val(0 <= n && n <= 2) ->
        (val(n < 2) -> <tau*.enter>true) && [enter]X(n + 1) && [leave]X(n - 1) && [tau]X(n)
nothing_else:
    [true*.!(enter || leave || tau)]false
