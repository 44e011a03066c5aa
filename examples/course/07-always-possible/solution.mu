AG EF ready
