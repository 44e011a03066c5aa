!E[!paid U (shipped && !paid)]
